//! How far an import has come.

/// Turns positions within the steps of an import into a percentage that never falls.
pub(crate) struct Progress<'a> {
    report: &'a mut dyn FnMut(u8),
    reported: u8,
    /// Where the current step starts and ends, and where its phase ends, all from 0 to 1.
    start: f64,
    end: f64,
    phase_end: f64,
}

impl<'a> Progress<'a> {
    pub(crate) fn new(report: &'a mut dyn FnMut(u8)) -> Self {
        Progress {
            report,
            reported: 0,
            start: 0.0,
            end: 0.0,
            phase_end: 0.0,
        }
    }

    /// Begins a file, or the writing, which takes this share of the whole.
    pub(crate) fn phase(&mut self, share: f64) {
        (self.start, self.end) = (self.phase_end, self.phase_end);
        self.phase_end += share;
    }

    /// Begins a step that takes this share of what is left of the phase.
    pub(crate) fn step(&mut self, share: f64) {
        self.start = self.end;
        self.end += share * (self.phase_end - self.end);
        self.reach(0, 1);
    }

    pub(crate) fn reach(&mut self, done: usize, total: usize) {
        let share = (done as f64 / total.max(1) as f64).min(1.0);
        let percent = (100.0 * (self.start + share * (self.end - self.start))).round() as u8;
        if percent > self.reported {
            self.reported = percent;
            (self.report)(percent);
        }
    }
}
