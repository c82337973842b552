//! `fuzzy-osf practice`: a sheet of exercises from a seed.

use std::io::Write;
use std::time::{SystemTime, UNIX_EPOCH};

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use fuzzy_osf_document::view::{PracticeSheet, Topic, practice};

use crate::failure::Failure;

/// A seed that is not given has at most six digits, so that it can be read out.
const SEEDS: u128 = 1_000_000;

#[derive(Args)]
pub(crate) struct Arguments {
    /// What the exercises are about
    #[arg(value_parser = topics())]
    topic: Topic,
    /// One seed gives one sheet [default: a new one, which the first line names]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// The number of exercises, up to 1000
    #[arg(long, value_name = "N", default_value_t = PracticeSheet::USUAL_EXERCISES)]
    count: usize,
}

fn topics() -> impl TypedValueParser<Value = Topic> {
    let names = PossibleValuesParser::new(Topic::ALL.map(Topic::name));
    names.try_map(|name| Topic::named(&name).ok_or("there is no such topic"))
}

pub(crate) fn execute(arguments: &Arguments, out: &mut impl Write) -> Result<bool, Failure> {
    let now = SystemTime::now()
        .duration_since(UNIX_EPOCH)
        .unwrap_or_default();
    let seed = arguments.seed.unwrap_or((now.as_micros() % SEEDS) as u64);
    let sheet = PracticeSheet::new(arguments.topic, seed, arguments.count).ok_or_else(|| {
        let most = PracticeSheet::MOST_EXERCISES;
        Failure::Input(format!("--count must be from 1 to {most}"))
    })?;
    out.write_all(practice::sheet(sheet).as_bytes())?;
    Ok(false)
}
