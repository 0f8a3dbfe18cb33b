/** What the daemon tells those who watch it: journal entries with fields, a pulse and metrics. */
package org.speechveil.journal;
