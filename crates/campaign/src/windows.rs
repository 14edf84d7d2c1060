//! The workable windows of a series under one set of limits, indexed so that finding one does not scan the hours.

use crate::clock::{HOUR, Nanos, SLACK};
use std::ops::Range;

/// Hours for each entry of the look-up table: few enough that a block holds only a window or two.
const BLOCK: usize = 64;

/// The runs of `true`.
pub(crate) fn runs(flags: impl Iterator<Item = bool>) -> Vec<Range<u32>> {
    let (mut runs, mut start, mut inside) = (Vec::new(), 0, false);
    let mut hour = 0;
    flags.chain([false]).for_each(|flag| {
        if flag != inside {
            if inside {
                runs.push(start..hour);
            }
            (start, inside) = (hour, flag);
        }
        hour += 1;
    });
    runs
}

/// The parts of `runs` outside `closed`. Both are in order.
pub(crate) fn without(runs: Vec<Range<u32>>, closed: &[Range<u32>]) -> Vec<Range<u32>> {
    let mut open = Vec::with_capacity(runs.len());
    for mut run in runs {
        let first = closed.partition_point(|season| season.end <= run.start);
        for season in closed[first..].iter().take_while(|season| season.start < run.end) {
            open.push(run.start..season.start);
            run.start = season.end;
        }
        open.push(run);
    }
    open.retain(|run| !run.is_empty());
    open
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Window {
    pub opens: Nanos,
    pub closes: Nanos,
}

impl Window {
    #[inline]
    pub fn holds(self, start: Nanos, length: Nanos) -> bool {
        start + SLACK >= self.opens && start + length - SLACK <= self.closes
    }
}

#[derive(Debug)]
pub(crate) struct Windows {
    pub runs: Vec<Range<u32>>,
    /// For each run, the next that is longer. A search for a long window leaps over the short ones.
    next_longer: Vec<u32>,
    /// For each block of hours, the first run that ends after the block begins.
    first_in_block: Vec<u32>,
    pub longest_h: u32,
}

impl Windows {
    pub fn new(runs: Vec<Range<u32>>) -> Self {
        let mut next_longer = vec![0; runs.len()];
        for index in (0..runs.len()).rev() {
            let mut next = index + 1;
            while runs.get(next).is_some_and(|run| run.len() <= runs[index].len()) {
                next = next_longer[next] as usize;
            }
            next_longer[index] = next as u32;
        }
        let mut first_in_block = Vec::new();
        for (index, run) in runs.iter().enumerate() {
            first_in_block.resize((run.end as usize).div_ceil(BLOCK), index as u32);
        }
        let longest_h = runs.iter().map(|run| run.end - run.start).max().unwrap_or(0);
        Self { runs, next_longer, first_in_block, longest_h }
    }

    /// The first window in which `length` fits, starting at `ready` or later.
    pub fn find(&self, ready: Nanos, length: Nanos) -> Option<Window> {
        let hour = (ready / HOUR) as u32;
        let mut index = *self.first_in_block.get(hour as usize / BLOCK)? as usize;
        while self.runs.get(index)?.end <= hour {
            index += 1;
        }
        let first = self.window(index)?;
        if first.holds(ready.max(first.opens), length) {
            return Some(first);
        }
        // The first may have been too short only because part of it was over, so its length rules out no other.
        index += 1;
        loop {
            let window = self.window(index)?;
            if window.holds(window.opens, length) {
                return Some(window);
            }
            index = self.next_longer[index] as usize;
        }
    }

    fn window(&self, index: usize) -> Option<Window> {
        let run = self.runs.get(index)?;
        Some(Window { opens: Nanos::from(run.start) * HOUR, closes: Nanos::from(run.end) * HOUR })
    }
}
