//! Telling a total from a row by its figures, so that nothing is counted twice.

/// The sums of each column since the last total or heading, and since the top.
#[derive(Default)]
pub(super) struct Sums {
    recent: Sum,
    all: Sum,
}

#[derive(Default)]
struct Sum {
    rows: usize,
    columns: Vec<f64>,
}

impl Sums {
    pub fn add(&mut self, figures: &[Option<f64>]) {
        for sum in [&mut self.recent, &mut self.all] {
            sum.rows += 1;
            sum.columns.resize(figures.len(), 0.0);
            sum.columns.iter_mut().zip(figures).for_each(|(sum, figure)| *sum += figure.unwrap_or(0.0));
        }
    }

    pub fn start_group(&mut self) {
        self.recent = Sum::default();
    }

    /// Whether the figures are the sums of at least `rows` rows above, allowing for their rounding.
    pub fn matches(&self, figures: &[Option<f64>], rows: usize) -> bool {
        let close =
            |(sum, figure): (&f64, &Option<f64>)| figure.is_none_or(|figure| (figure - sum).abs() <= 2e-3 * sum.abs());
        [&self.recent, &self.all].iter().any(|sum| sum.rows >= rows && sum.columns.iter().zip(figures).all(close))
    }
}
