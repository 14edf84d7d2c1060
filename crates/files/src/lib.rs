//! Files in: any table as rows of cells, and on that, weather as its providers serve it.

pub mod grid;
pub mod weather;
