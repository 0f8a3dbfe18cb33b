package org.speechveil.commission;

/** What a test of the installation showed, for the report. A test that was skipped is no fault. */
record Finding(String subject, String result, boolean fault) {}
