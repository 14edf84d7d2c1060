//! `windtally` on the command line.

mod analysis;
mod estimate;
mod exchange;
mod input;
mod run;
mod weather;

use clap::{Parser, Subcommand, ValueEnum};
use input::Source;
use std::{io::Write, process::ExitCode};
use windtally_emissions::{
    EXAMPLES, Problems, example,
    present::{Column, Table},
    scenario::{json_schema, link},
};
use windtally_figures::System;

/// The emissions of an offshore wind farm, from first survey to last lift.
#[derive(Parser)]
#[command(name = "windtally", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    output: Output,
}

#[derive(Subcommand)]
enum Command {
    /// Print an example scenario, or list the examples
    Example { name: Option<String> },
    /// Work out a scenario's emissions
    Run(Source),
    /// Print a link that holds the whole scenario
    Link {
        #[command(flatten)]
        source: Source,
        /// The address of the windtally page that the link opens
        #[arg(long, value_name = "URL", default_value = link::LOCAL_BASE)]
        base: String,
    },
    #[command(flatten)]
    Estimate(estimate::Command),
    #[command(flatten)]
    Weather(weather::Command),
    #[command(flatten)]
    Analysis(analysis::Command),
    #[command(flatten)]
    Exchange(exchange::Command),
    /// Print the JSON Schema of scenario files
    Schema,
}

#[derive(Clone, Copy, clap::Args)]
struct Output {
    #[arg(long, global = true, value_enum, default_value = "table")]
    format: Format,
    /// Use short tons, lb and nautical miles in tables and CSV; JSON is always metric
    #[arg(long, global = true)]
    us_units: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Table,
    Json,
    Csv,
}

impl Output {
    fn system(self) -> System {
        if self.us_units { System::Us } else { System::Metric }
    }

    /// A result that is one table, in the format asked for.
    fn either(self, json: &serde_json::Value, table: &Table) -> String {
        match self.format {
            Format::Table => table.to_text(),
            Format::Json => format!("{json:#}\n"),
            Format::Csv => table.to_csv(b','),
        }
    }
}

fn execute(Arguments { command, output }: Arguments) -> Result<String, Problems> {
    Ok(match command {
        Command::Example { name: Some(name) } => example(&name)?.write(),
        Command::Example { name: None } => {
            let rows = EXAMPLES.iter().map(|example| vec![example.id.into(), example.description.into()]);
            let table = Table::new("Examples", vec![Column::text("Name"), Column::text("Description")], rows);
            output.either(&EXAMPLES.iter().map(|example| example.id).collect(), &table)
        }
        Command::Run(source) => run::report(&source.read()?, output)?,
        Command::Link { source, base } => {
            let scenario = source.read()?;
            scenario.evaluate().complete()?;
            scenario.link(&base) + "\n"
        }
        Command::Estimate(command) => command.execute(output)?,
        Command::Weather(command) => command.execute(output)?,
        Command::Analysis(command) => command.execute(output)?,
        Command::Exchange(command) => command.execute(output)?,
        Command::Schema => format!("{:#}\n", json_schema()),
    })
}

fn main() -> ExitCode {
    match execute(Arguments::parse()).map(|text| std::io::stdout().write_all(text.as_bytes())) {
        Err(problems) => {
            eprintln!("{problems}");
            ExitCode::from(2)
        }
        // A closed pipe only means that the reader has seen enough.
        Ok(Err(error)) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            eprintln!("The result could not be written: {error}");
            ExitCode::FAILURE
        }
        Ok(_) => ExitCode::SUCCESS,
    }
}
