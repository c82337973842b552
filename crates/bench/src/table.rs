//! Measurements and their goals, printed as the rows of a Markdown table.

use crate::runs::Run;

#[derive(Default)]
pub(crate) struct Table {
    pub(crate) missed: usize,
}

impl Table {
    pub(crate) fn row(
        &mut self,
        [work, ours, theirs]: [&str; 3],
        ratio: &str,
        goal: &str,
        is_met: bool,
    ) {
        self.missed += usize::from(!is_met);
        println!(
            "| {work} | {ours} | {theirs} | {ratio} | {goal}{} |",
            if is_met { "" } else { ", **missed**" }
        );
    }

    pub(crate) fn faster(
        &mut self,
        work: &str,
        ours: Run,
        (peer, theirs): (&str, Run),
        least: f64,
    ) {
        let ratio = theirs.seconds / ours.seconds;
        let peer = format!("{peer}: {}", theirs.time());
        self.row(
            [work, &ours.time(), &peer],
            &format!("{ratio:.*}× faster", usize::from(ratio < 10.0)),
            &format!("at least {least}"),
            ratio >= least,
        );
    }

    pub(crate) fn within(&mut self, work: &str, ours: Run, peer: (&str, Run), most: f64) {
        self.time(work, ours, peer, Some(most));
    }

    /// Without a goal.
    pub(crate) fn beside(&mut self, work: &str, ours: Run, peer: (&str, Run)) {
        self.time(work, ours, peer, None);
    }

    fn time(&mut self, work: &str, ours: Run, (peer, theirs): (&str, Run), most: Option<f64>) {
        let ratio = ours.seconds / theirs.seconds;
        let cells = [work, &ours.time(), &format!("{peer}: {}", theirs.time())];
        self.at_most(cells, &format!("{} the time", times(ratio)), ratio, most);
    }

    pub(crate) fn growth(&mut self, work: &str, [small, large]: [Run; 2], most: Option<f64>) {
        self.time_and_memory(work, large, ("A tenth of it", small), most);
    }

    pub(crate) fn time_and_memory(
        &mut self,
        work: &str,
        ours: Run,
        (peer, theirs): (&str, Run),
        most: Option<f64>,
    ) {
        let [time, memory] = [ours.seconds / theirs.seconds, ours.bytes / theirs.bytes];
        let [ours, theirs] = [ours, theirs].map(|run| format!("{}, {}", run.time(), run.memory()));
        let ratios = format!("{} the time, {} the memory", times(time), times(memory));
        let cells = [work, &ours, &format!("{peer}: {theirs}")];
        self.at_most(cells, &ratios, time.max(memory), most);
    }

    fn at_most(&mut self, cells: [&str; 3], shown: &str, ratio: f64, most: Option<f64>) {
        let goal = most.map(|most| format!("at most {most}"));
        let is_met = most.is_none_or(|most| ratio <= most);
        self.row(cells, shown, &goal.unwrap_or_default(), is_met);
    }
}

fn times(ratio: f64) -> String {
    format!("{ratio:.*}×", if ratio < 1.0 { 2 } else { 1 })
}
