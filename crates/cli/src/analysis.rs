//! `windtally uncertainty`, `sensitivity` and `compare`.

use crate::{
    Format, Output,
    input::{self, Source},
};
use serde_json::{Value, json};
use windtally_analysis::{Sensitivity, compare, sensitivity, uncertainty};
use windtally_emissions::{Problem, Problems, present::Table};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Draw the uncertain inputs many times, and give the range of each gas
    Uncertainty {
        #[command(flatten)]
        part: Part,
        #[command(flatten)]
        common: Common,
        /// Also give the range of each source, phase, activity, stage, module, mode, step or zone
        #[arg(long, value_name = "HEADING")]
        by: Option<String>,
        /// Give the chance of exceeding this
        #[arg(long, value_name = "KG")]
        budget_kg: Option<f64>,
    },
    /// Find which inputs drive the result
    Sensitivity {
        #[command(flatten)]
        part: Part,
        #[command(flatten)]
        common: Common,
        #[command(flatten)]
        method: Method,
    },
    /// Set two to six scenarios side by side
    Compare {
        /// Scenario files or shared links. Changes are told from the first
        #[arg(required = true, value_name = "FILE")]
        files: Vec<String>,
        #[command(flatten)]
        common: Common,
    },
}

#[derive(clap::Args)]
pub struct Part {
    #[command(flatten)]
    source: Source,
    /// Only a part of the scenario, such as phase=construction; repeatable
    #[arg(long, value_name = "HEADING=KEY", value_parser = condition)]
    within: Vec<(String, String)>,
}

fn condition(text: &str) -> Result<(String, String), &'static str> {
    let (heading, key) = text.split_once('=').ok_or("give a heading and its key, such as phase=construction")?;
    Ok((heading.into(), key.into()))
}

#[derive(clap::Args)]
pub struct Common {
    /// co2e, fuel, or a pollutant such as nox [default: co2e]
    #[arg(long)]
    mass: Option<String>,
    /// At most 10000000 [default: 20000; for Sobol indices 16384]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    draws: Option<f64>,
    /// The same seed gives the same figures [default: 1]
    #[arg(long)]
    seed: Option<u64>,
}

#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
pub struct Method {
    /// One input at a time, Sobol indices, or one input over a range
    #[arg(long, value_parser = ["oat", "sobol", "sweep"], default_value = "oat")]
    method: String,
    /// oat: how far to move each input [default: 10]
    #[arg(long)]
    percent: Option<f64>,
    /// oat: move each input to the ends of its 90 % range instead
    #[arg(long)]
    own_range: bool,
    /// sweep: the input, such as vessels.jack-up-large.site_t_per_h
    #[arg(long, value_name = "NAME")]
    input: Option<String>,
    /// sweep: its first value [default: half its value]
    #[arg(long)]
    from: Option<f64>,
    /// sweep: its last value [default: 1.5 times its value]
    #[arg(long)]
    to: Option<f64>,
    /// sweep: the number of steps between them [default: 20]
    #[arg(long)]
    steps: Option<f64>,
}

/// JSON has no NaN, and null would pass for an option that was left out.
fn number(given: Option<f64>) -> Value {
    given.map(|number| if number.is_finite() { number } else { f64::MAX }).into()
}

impl Common {
    fn options(self, part: Option<&Part>, mut own: Value) -> Value {
        (own["mass"], own["draws"], own["seed"]) = (self.mass.into(), number(self.draws), self.seed.into());
        own["within"] = part.map(|part| part.within.iter().cloned().collect::<Value>()).into();
        own
    }
}

/// A result in its three forms.
struct Answer {
    json: Value,
    sentences: Vec<String>,
    tables: Vec<Table>,
    csv: Table,
    warnings: Vec<Problem>,
}

impl Command {
    pub fn execute(self, output: Output) -> Result<String, Problems> {
        let answer = self.answer(output)?;
        if output.format == Format::Json {
            return Ok(format!("{:#}\n", answer.json));
        }
        answer.warnings.iter().for_each(|warning| eprintln!("Warning: {warning}"));
        if output.format == Format::Csv {
            return Ok(answer.csv.to_csv(b','));
        }
        let sentences = answer.sentences.iter().map(|sentence| sentence.replace(char::is_control, " ") + "\n");
        let tables = answer.tables.iter().filter(|table| !table.rows.is_empty()).map(Table::to_text);
        Ok(sentences.chain(tables).collect::<Vec<_>>().join("\n"))
    }

    fn answer(self, output: Output) -> Result<Answer, Problems> {
        let system = output.system();
        Ok(match self {
            Self::Uncertainty { part, common, by, budget_kg } => {
                let options = common.options(Some(&part), json!({ "by": by, "budget_kg": number(budget_kg) }));
                let found = uncertainty(&part.source.read()?, &options, &|_| ())?;
                let budget = found.budget.map(|budget| budget.sentence(found.unit(system)));
                let (masses, groups) = (found.table_of_masses(system), found.table_of_groups(system));
                Answer {
                    json: found.json(),
                    sentences: [format!("{}. {}", found.finding(system), found.covers.text)]
                        .into_iter()
                        .chain(budget)
                        .collect(),
                    csv: if by.is_some() { &groups } else { &masses }.clone(),
                    tables: vec![masses, found.table_of_percentiles(system), groups],
                    warnings: found.warnings,
                }
            }
            Self::Sensitivity {
                part,
                common,
                method: Method { method, percent, own_range, input, from, to, steps },
            } => {
                let own = json!({
                    "method": method, "percent": number(percent), "own_range": own_range.then_some(true),
                    "input": input, "from": number(from), "to": number(to), "steps": number(steps),
                });
                let found = sensitivity(&part.source.read()?, &common.options(Some(&part), own), &|_| ())?;
                let json = json!(found);
                let (sentences, csv, tables, warnings) = match found {
                    Sensitivity::Oat(own) => (
                        vec![],
                        own.table(system),
                        vec![own.table(system), own.table_of_families(system)],
                        own.warnings,
                    ),
                    Sensitivity::Sobol(own) => {
                        let tables = vec![own.table(false), own.table(true)];
                        (vec![own.advice.sentence(system)], own.table_of_numbers(), tables, own.warnings)
                    }
                    Sensitivity::Sweep(own) => {
                        (vec![own.finding(system)], own.table(system), vec![own.table(system)], own.warnings)
                    }
                };
                Answer { json, sentences, tables, csv, warnings }
            }
            Self::Compare { files, common } => {
                let scenarios: Vec<_> = files.iter().map(|file| input::scenario(file)).collect::<Result<_, _>>()?;
                let found = compare(&scenarios, &common.options(None, json!({})), &|_| ())?;
                let from_first = found.pairs.iter().filter(|pair| pair.from == 0);
                let activities = found.table_of_lines("Activity", &found.activities, system);
                Answer {
                    json: json!(found),
                    sentences: from_first.map(|pair| found.sentence(pair, system)).collect(),
                    tables: vec![found.table(system), activities, found.table_of_inputs(system)],
                    csv: found.table(system),
                    warnings: found.warnings,
                }
            }
        })
    }
}
