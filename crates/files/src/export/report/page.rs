//! The report as HTML. Every text goes through `escape` here, so no name can become markup.

use windtally_charts::Chart;
use windtally_emissions::present::{Column, Table, escape};

/// About the width of the text on A4, so that a chart's letters print at their size.
const CHART_WIDTH: u32 = 680;
/// A table of at most this many lines is kept on one page.
const SHORT_TABLE: usize = 16;
const LONG_UNIT: &str = "short tons";

#[derive(Default)]
pub(super) struct Page {
    body: String,
    sections: usize,
    tables: usize,
    figures: usize,
}

impl Page {
    pub fn element(&mut self, tag: &str, class: &str, text: &str) {
        let class = if class.is_empty() { String::new() } else { format!(" class=\"{class}\"") };
        self.body += &format!("<{tag}{class}>{}</{tag}>\n", escape(text));
    }

    pub fn section(&mut self, title: &str) {
        self.sections += 1;
        self.element("h2", "", &format!("{}. {title}", self.sections));
    }

    pub fn paragraph(&mut self, text: &str) {
        self.element("p", "", text);
    }

    pub fn list(&mut self, tag: &str, class: &str, items: impl IntoIterator<Item = impl AsRef<str>>) {
        let items: String = items.into_iter().map(|item| format!("<li>{}</li>\n", escape(item.as_ref()))).collect();
        if !items.is_empty() {
            self.body += &format!("<{tag} class=\"{class}\">{items}</{tag}>\n");
        }
    }

    /// The main figures, each under its label.
    pub fn key_figures(&mut self, figures: impl IntoIterator<Item = (String, String)>) {
        let figure = |(label, value): (String, String)| {
            format!("<div><dt>{}</dt><dd>{}</dd></div>", escape(&label), escape(&value))
        };
        self.body += &format!("<dl>{}</dl>\n", figures.into_iter().map(figure).collect::<String>());
    }

    /// Nothing, if it has no rows or only one column.
    pub fn table(&mut self, title: &str, table: &Table) {
        if !table.rows.is_empty() && table.columns.len() > 1 {
            self.tables += 1;
            let letters = || table.rows.iter().flatten().map(|cell| cell.text().len()).sum::<usize>();
            let class =
                if table.rows.len() <= SHORT_TABLE && letters() <= 80 * SHORT_TABLE { "table short" } else { "table" };
            let (mut table, mut title) = (table.clone(), title.to_string());
            // Over many narrow columns, a long unit is said once.
            let is_long = |column: &Column| column.unit.as_deref() == Some(LONG_UNIT);
            if table.columns.iter().filter(|column| is_long(column)).count() > 2 {
                table
                    .columns
                    .iter_mut()
                    .filter(|column| is_long(column))
                    .for_each(|column| column.unit = Some(String::new()));
                title += &format!(" ({LONG_UNIT} unless marked)");
            }
            let caption = format!("<figcaption>Table {}. {}</figcaption>", self.tables, escape(&title));
            self.body +=
                &format!("<figure class=\"{class}\" tabindex=\"0\">{caption}{}</figure>\n", table.to_html(false));
        }
    }

    /// The picture carries its own finding and legend.
    pub fn chart(&mut self, title: &str, chart: Option<Chart>) {
        let Some(chart) = chart.filter(|chart| !chart.marks.is_empty()) else { return };
        self.figures += 1;
        let svg = chart.svg(CHART_WIDTH).replacen(
            "<svg ",
            &format!("<svg role=\"img\" aria-label=\"{}\" ", escape(&chart.title)),
            1,
        );
        self.body += &format!(
            "<figure class=\"short\"><figcaption>Figure {}. {}</figcaption>{svg}</figure>\n",
            self.figures,
            escape(title)
        );
    }

    pub fn link(&mut self, address: &str, text: &str, class: &str) {
        self.body += &format!("<p class=\"{class}\"><a href=\"{}\">{}</a></p>\n", escape(address), escape(text));
    }

    pub fn finish(self, title: &str) -> String {
        format!(
            "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <title>{}</title>\n<style>\n{}</style>\n</head>\n<body>\n<article>\n{}</article>\n</body>\n</html>\n",
            escape(title),
            include_str!("report.css"),
            self.body
        )
    }
}
