//! Nests a job file natively and prints the result as JSON.
//!
//! `cargo run --release --example nest -- examples/job.json '{"timeLimitMs": 2000}' autoNest`

use std::error::Error;
use std::process::ExitCode;
use std::{env, fs};

use nestwright::{Job, Options};

fn run() -> Result<String, Box<dyn Error>> {
    let mut args = env::args().skip(1);
    let job = Job::from_json(&fs::read_to_string(args.next().ok_or("usage: nest JOB_FILE [OPTIONS_JSON] [CALL]")?)?)?;
    let options = Options::from_json(&args.next().unwrap_or_else(|| "{}".into()))?;
    let call = match args.next().as_deref() {
        None | Some("autoNest") => nestwright::auto_nest,
        Some("fill") => nestwright::fill,
        Some("fillExact") => nestwright::fill_exact,
        Some("pack") => nestwright::pack,
        Some("bestFitPairs") => return Ok(serde_json::to_string(&nestwright::best_fit_pairs(&job, &options)?)?),
        Some(other) => return Err(format!("{other} is not autoNest, fill, fillExact, pack or bestFitPairs").into()),
    };
    Ok(serde_json::to_string(&call(&job, &options)?)?)
}

fn main() -> ExitCode {
    match run() {
        Ok(json) => println!("{json}"),
        Err(error) => {
            eprintln!("{error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
