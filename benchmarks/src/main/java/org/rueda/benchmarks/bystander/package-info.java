/** What one broker sees while another, or the timetable, does its worst. */
@Internal
package org.rueda.benchmarks.bystander;

import org.rueda.journal.Internal;
