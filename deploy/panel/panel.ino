// A serial panel for Speechveil, for an Arduino Uno, Nano or the like. docs/wiring.md has the
// diagram, and docs/service.md the protocol. Contacts close to ground; lamps are lit by a high pin.

#include <Arduino.h>
#include <string.h>

const uint8_t READY_LAMP = 8;
const uint8_t MASKING_LAMP = 9;
const uint8_t FAULT_LAMP = 10;

const unsigned long DEBOUNCE_MILLIS = 15;
const unsigned long REPEAT_MILLIS = 1000;
// The daemon speaks once a second. After this much silence it is gone.
const unsigned long SILENCE_MILLIS = 2500;

struct Contact {
  uint8_t pin;
  bool closed;
  unsigned long agreedAt;

  void begin() {
    pinMode(pin, INPUT_PULLUP);
    closed = digitalRead(pin) == LOW;
  }

  // Whether the contact has moved and then held still.
  bool moved() {
    if ((digitalRead(pin) == LOW) == closed) {
      agreedAt = millis();
    } else if (millis() - agreedAt >= DEBOUNCE_MILLIS) {
      closed = !closed;
      agreedAt = millis();
      return true;
    }
    return false;
  }
};

Contact switchOff = {2, false, 0};
Contact switchOn = {3, false, 0};
Contact levelUp = {4, false, 0};
Contact levelDown = {5, false, 0};
Contact fireAlarm = {6, false, 0};

char line[128];
size_t length = 0;
bool connected = false;
unsigned long heardAt = 0;
unsigned long alarmSentAt = 0;

void sendMode() {
  Serial.println(switchOn.closed ? "MODE ON" : switchOff.closed ? "MODE OFF" : "MODE AUTO");
}

// The daemon takes this for a change only if it had missed one.
void restateSwitch() {
  Serial.println(switchOn.closed ? "SWITCH ON" : switchOff.closed ? "SWITCH OFF" : "SWITCH AUTO");
}

void sendAlarm() {
  Serial.println(fireAlarm.closed ? "ALARM ON" : "ALARM OFF");
  alarmSentAt = millis();
}

void show(bool ready, bool masking, bool fault) {
  digitalWrite(READY_LAMP, ready);
  digitalWrite(MASKING_LAMP, masking);
  digitalWrite(FAULT_LAMP, fault);
}

void endLine() {
  line[length] = '\0';
  length = 0;
  if (strncmp(line, "STATE ", 6) != 0) {
    return;
  }
  show(strstr(line, " ready=1"), strstr(line, " masking=1"), strstr(line, " fault=1"));
  // A daemon that has just started, or has lost a line, does not know where the switch is.
  bool ready = strstr(line, " ready=1");
  if (strstr(line, " verdict=")) {
    restateSwitch();
  } else if (!connected && ready) {
    // The first release has no verdict, and no SWITCH line.
    sendMode();
  }
  connected = connected || ready;
  heardAt = millis();
}

void setup() {
  Serial.begin(115200);
  switchOff.begin();
  switchOn.begin();
  levelUp.begin();
  levelDown.begin();
  fireAlarm.begin();
  pinMode(READY_LAMP, OUTPUT);
  pinMode(MASKING_LAMP, OUTPUT);
  pinMode(FAULT_LAMP, OUTPUT);
  // A reset leaves noise on the line. Ending it here keeps the first command whole.
  Serial.println();
  sendAlarm();
}

void loop() {
  if (fireAlarm.moved() || millis() - alarmSentAt >= REPEAT_MILLIS) {
    sendAlarm();
  }
  bool offMoved = switchOff.moved();
  if (switchOn.moved() || offMoved) {
    sendMode();
  }
  if (levelUp.moved() && levelUp.closed) {
    Serial.println("LEVEL UP");
  }
  if (levelDown.moved() && levelDown.closed) {
    Serial.println("LEVEL DOWN");
  }
  while (Serial.available() > 0) {
    char next = Serial.read();
    if (next == '\n') {
      endLine();
    } else if (length < sizeof line - 1) {
      line[length++] = next;
    }
  }
  if (millis() - heardAt >= SILENCE_MILLIS) {
    connected = false;
    show(false, false, millis() / 500 % 2);
  }
}
