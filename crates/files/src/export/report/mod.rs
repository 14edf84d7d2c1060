//! The report: one HTML file for someone who must check the result. All its text follows from the scenario.

mod choices;
mod equations;
mod evidence;
mod gaps;
mod page;
mod results;
mod summary;

use super::{Layout, VERSION};
use page::Page;
use windtally_emissions::{Ledger, Scenario};
use windtally_figures::System;

/// A longer link is not printed out: nobody would copy it from paper, and it would fill pages.
const LONGEST_PRINTED_LINK: usize = 6000;

struct Report<'r> {
    scenario: &'r Scenario,
    ledger: &'r Ledger,
    system: System,
    page: Page,
}

pub(super) fn write(scenario: &Scenario, ledger: &Ledger, layout: Layout, base: &str) -> String {
    let (system, kind) = match layout {
        Layout::Uk => (System::Metric, "Greenhouse gas assessment"),
        Layout::Us => (System::Us, "Air emissions inventory"),
    };
    let mut report = Report { scenario, ledger, system, page: Page::default() };
    let range = windtally_analysis::range(scenario, ledger).ok();
    report.page.element("h1", "", scenario.name());
    report.page.element("p", "kind", &format!("{kind} · made with windtally {VERSION}"));
    report.summary(layout, range.as_ref());
    report.boundary();
    report.results(layout);
    report.range(range.as_ref());
    report.gaps();
    report.evidence();
    report.reopening(base);
    report.page.finish(&format!("{}: {}", scenario.name(), kind.to_lowercase()))
}

impl Report<'_> {
    fn reopening(&mut self, base: &str) {
        // Any other scheme could run a script when it is clicked.
        let is_plain = base.starts_with("https://") || base.starts_with("http://") || !base.contains(':');
        let link = self.scenario.link(if is_plain { base } else { "" });
        self.page.section("Reopening this scenario");
        let text = format!(
            "windtally {VERSION} made this report. The link below holds the scenario. If it does not open, copy its \
             address, and in any copy of windtally choose New and then Open link."
        );
        self.page.element("p", "lead", &text);
        match link.len() {
            ..=LONGEST_PRINTED_LINK => self.page.link(&link, &link, "address short"),
            _ => self.page.link(&link, "Open this scenario in windtally", "short"),
        }
    }
}

/// “a, b and c”, with the number of the others beyond `most`.
fn listed<T: AsRef<str>>(items: impl IntoIterator<Item = T>, most: usize) -> String {
    let mut items: Vec<String> = items.into_iter().map(|item| item.as_ref().to_string()).collect();
    if items.len() > most + 1 {
        let others = items.drain(most..).count();
        items.push(format!("{others} others"));
    }
    // Names may hold commas of their own.
    let (separator, and) = if items.iter().any(|item| item.contains(',')) { ("; ", "; and") } else { (", ", " and") };
    match &items[..] {
        [most @ .., last] if !most.is_empty() => format!("{}{and} {last}", most.join(separator)),
        _ => items.concat(),
    }
}
