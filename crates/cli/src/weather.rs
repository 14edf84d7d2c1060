//! `windtally weather` and `plan`.

use crate::{Format, Output, input};
use std::fmt::Write;
use windtally_analysis::plan::plan;
use windtally_charts::plan::{DAYS, about, firsts, table};
use windtally_emissions::{
    Problem, Problems,
    present::{Cell, Column, Table},
};
use windtally_figures::{Unit, fixed};
use windtally_files::weather::{self, Options, Reading};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Say what is understood of weather files
    Weather {
        #[arg(required = true, value_name = "FILE")]
        files: Vec<String>,
        #[command(flatten)]
        corrections: Corrections,
    },
    /// Try a campaign from every start day and with each strategy
    Plan {
        #[command(flatten)]
        source: input::Source,
        /// The campaign's id; without it, the one that emits most
        #[arg(long, value_name = "ID")]
        campaign: Option<String>,
    },
}

#[derive(clap::Args)]
pub struct Corrections {
    /// How to read the weather files, such as wind_unit=knots, or FILE:wind_unit=knots for one; repeat it for several
    #[arg(long, value_name = "NAME=VALUE")]
    weather_option: Vec<String>,
}

impl Corrections {
    pub fn read(&self, paths: &[String]) -> Result<Reading, Problem> {
        let refused = |error: weather::Error| {
            let how = if error.question.is_some() { " (with --weather-option NAME=VALUE)" } else { "" };
            Problem::general(format!("{error}{how}"))
        };
        let mut options = Options::default();
        for given in &self.weather_option {
            let misshapen = || Problem::general(format!("--weather-option {given}: give a name, “=” and a value."));
            let (name, value) = given.split_once('=').ok_or_else(misshapen)?;
            match name.rsplit_once(':') {
                Some((file, name)) => options.files.entry(file.into()).or_default().set(name, value),
                None => options.all.set(name, value),
            }
            .map_err(refused)?;
        }
        let (mut files, mut room) = (Vec::new(), weather::MAX_BYTES);
        for path in paths {
            let bytes = input::bytes(path, room)?;
            room = room.saturating_sub(bytes.len());
            files.push((path, bytes));
        }
        weather::read(&files, &options).map_err(refused)
    }
}

impl Command {
    pub fn execute(self, output: Output) -> Result<String, Problems> {
        match self {
            Self::Weather { files, corrections } => Ok(describe(&corrections.read(&files)?, output)),
            Self::Plan { source, campaign } => {
                let (plan, system) = (plan(&source.read()?, campaign.as_deref(), &|_| ())?, output.system());
                if output.format != Format::Table {
                    return Ok(output.either(&serde_json::json!(plan), &table(plan.candidates.iter(), system)));
                }
                let mut text =
                    format!("{}, in {}\n", plan.includes.join(", "), plan.weather).replace(char::is_control, " ");
                for (by, best) in [("the median", &plan.best_median), ("a bad year", &plan.best_bad_year)] {
                    let [median, bad] = [best.co2e_kg.median, best.co2e_kg.p90].map(|kg| about(Unit::tons(system), kg));
                    let (words, days) = (best.in_words(), about(DAYS, best.duration_h.median));
                    let _ = write!(
                        text,
                        "\n  Best by {by}: {words}. Median {median} CO₂e in {days}; 1 year in 10 exceeds {bad}"
                    );
                }
                Ok(format!("{text}\n\n{}", table(firsts(&plan), system).to_text()))
            }
        }
    }
}

fn describe(reading: &Reading, output: Output) -> String {
    let row = |name: &str, values: usize, mean: Option<f64>| {
        vec![name.into(), fixed(values as f64, 0).into(), Cell::optional(mean)]
    };
    let table = Table::new(
        format!("{} to {} UTC", reading.first, reading.last),
        vec![Column::text("As read"), Column::numbers("Valid values", ""), Column::numbers("Mean", "")],
        [
            row("Wind (m/s)", reading.wind.values, reading.wind.mean_m_per_s),
            row("Waves (m)", reading.hs.values, reading.hs.mean_m),
        ],
    );
    let mut text = output.either(&serde_json::json!(reading), &table);
    if output.format == Format::Table {
        let columns = reading.files.iter().map(|file| {
            let wind = file.wind.as_ref().map_or("none", |wind| &wind.column);
            format!("{}: wind from {wind}, waves from {}", file.file, file.hs.as_ref().map_or("none", |hs| &hs.column))
        });
        let gaps = reading
            .gaps
            .iter()
            .take(10)
            .map(|gap| format!("No {} for {} h from {}", gap.variable, gap.hours, gap.from));
        let more = (reading.gap_count > 10).then(|| format!("and {} more gaps", reading.gap_count - 10));
        for line in columns.chain(reading.assumed.iter().cloned()).chain(gaps).chain(more) {
            let _ = writeln!(text, "  {}", line.replace(char::is_control, " "));
        }
    }
    text
}
