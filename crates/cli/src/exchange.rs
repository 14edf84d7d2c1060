//! `windtally import` and `export`.

use crate::{
    Output,
    input::{self, Source},
};
use clap::{ValueEnum, builder::PossibleValuesParser};
use std::path::{Path, PathBuf};
use windtally_emissions::{Problem, Problems, Scenario};
use windtally_files::{
    MAX_BYTES, export,
    import::{self, TEMPLATES, Template},
};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Print a scenario made from a table of activities or factors
    Import(Import),
    /// Write a workbook with live formulas, the ledger as CSV, or a report
    Export(Export),
}

#[derive(clap::Args)]
pub struct Import {
    /// A CSV, TSV, xlsx, xls or ods file, or `-` for standard input
    #[arg(required_unless_present = "template")]
    table: Option<String>,
    /// Answer a question that the table leaves open, such as `vessel:WTIV=jack-up-large`; repeat it for several
    #[arg(long, value_name = "KEY=VALUE", value_parser = key_and_value)]
    answer: Vec<(String, String)>,
    /// Take each suggestion for an answer
    #[arg(long)]
    accept_suggestions: bool,
    /// Add the rows to this scenario, instead of to an empty one
    #[arg(long, value_name = "FILE")]
    into: Option<String>,
    /// Print a table to fill in instead
    #[arg(long, conflicts_with = "table", value_parser = PossibleValuesParser::new(TEMPLATES.iter().map(|template| template.name)))]
    template: Option<String>,
}

#[derive(clap::Args)]
pub struct Export {
    #[command(flatten)]
    source: Source,
    /// The file to write. Its ending says what: .xlsx, .csv or .html
    #[arg(long, value_name = "OUT")]
    to: PathBuf,
    /// Write the factor library, as the scenario has it, to the workbook instead
    #[arg(long)]
    library: bool,
    /// A report's tables: a UK assessment in tonnes, or a US air inventory in short tons [default: by the units]
    #[arg(long, value_enum)]
    layout: Option<Layout>,
    /// The address of the windtally page that a report's link opens
    #[arg(long, value_name = "URL")]
    base: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Layout {
    Uk,
    Us,
}

/// A key may hold a name from the table, and that may hold `=`.
fn key_and_value(text: &str) -> Result<(String, String), &'static str> {
    text.rsplit_once('=').map(|(key, value)| (key.into(), value.into())).ok_or("write it as KEY=VALUE")
}

impl Command {
    pub fn execute(self, output: Output) -> Result<String, Problems> {
        match self {
            Self::Import(import) => import.execute(),
            Self::Export(export) => export.execute(output).map(|()| String::new()),
        }
    }
}

impl Import {
    fn execute(self) -> Result<String, Problems> {
        if let Some(template) = self.template.as_deref().and_then(Template::named) {
            return Ok(template.csv.into());
        }
        let scenario = self.into.as_deref().map_or_else(|| Ok(Scenario::empty("Imported table")), input::scenario)?;
        let options =
            import::Options { answers: self.answer.into_iter().collect(), accept_suggestions: self.accept_suggestions };
        let preview = import::read(&input::bytes(&self.table.unwrap_or_default(), MAX_BYTES)?, &scenario, &options)?;
        let scenario = preview.settled(options.accept_suggestions).map_err(|mut problems| {
            let how = "The table leaves questions open. Answer each with --answer 'KEY=VALUE', or take what is \
                       suggested with --accept-suggestions.";
            if problems.0.iter().any(|problem| !problem.path.is_empty()) {
                problems.0.insert(0, Problem::general(how));
            }
            problems
        })?;
        preview.remarks().iter().for_each(|remark| eprintln!("{remark}"));
        Ok(scenario.write())
    }
}

impl Export {
    fn execute(self, output: Output) -> Result<(), Problems> {
        let format = format_of(&self.to, self.library)?;
        let layout = self.layout.map(|layout| match layout {
            Layout::Uk => export::Layout::Uk,
            Layout::Us => export::Layout::Us,
        });
        let bytes = export::write(
            &self.source.read()?,
            format,
            &export::Options { us_units: output.us_units, layout, base: self.base },
        )?;
        let failed = |error| {
            Problem::general(format!(
                "{} cannot be written: {error}. Check its folder, and that it is not open.",
                self.to.display()
            ))
        };
        Ok(std::fs::write(&self.to, bytes).map_err(failed)?)
    }
}

fn format_of(path: &Path, library: bool) -> Result<export::Format, Problem> {
    match (path.extension().unwrap_or_default().to_ascii_lowercase().to_str(), library) {
        (Some("xlsx"), true) => Ok(export::Format::Library),
        (_, true) => Err(Problem::general("The library is written as a workbook. Name a file that ends in .xlsx.")),
        (Some("xlsx"), _) => Ok(export::Format::Xlsx),
        (Some("csv"), _) => Ok(export::Format::Csv),
        (Some("html" | "htm"), _) => Ok(export::Format::Html),
        _ => Err(Problem::general(
            "Name a file that ends in .xlsx, .csv or .html. For a PDF, print the .html from a browser.",
        )),
    }
}
