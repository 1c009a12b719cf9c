//! Rows and columns, for a CSV file, the report or a drawing.

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cell {
    Text(String),
    /// A number and the decimals that it is shown to. One that is not finite is left blank.
    Number(f64, usize),
}

impl<T: Into<String>> From<T> for Cell {
    fn from(text: T) -> Self {
        Self::Text(text.into())
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Table {
    /// With their units: `lift (mm)`.
    pub headings: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
}

impl Table {
    pub fn new<T: Into<String>>(headings: impl IntoIterator<Item = T>) -> Self {
        Self { headings: headings.into_iter().map(Into::into).collect(), rows: Vec::new() }
    }

    /// With further columns on the right, a cell for each row.
    pub fn beside(mut self, other: Self) -> Self {
        self.headings.extend(other.headings);
        self.rows.iter_mut().zip(other.rows).for_each(|(row, more)| row.extend(more));
        self
    }

    /// With its rows in so many runs side by side.
    pub fn folded(self, runs: usize) -> Self {
        let length = self.rows.len().div_ceil(runs).max(1);
        let runs = self.rows.len().div_ceil(length);
        let mut rows = vec![Vec::new(); length.min(self.rows.len())];
        self.rows.into_iter().enumerate().for_each(|(index, row)| rows[index % length].extend(row));
        rows.iter_mut().for_each(|row: &mut Vec<Cell>| row.resize(runs * self.headings.len(), "".into()));
        Self { headings: std::iter::repeat_n(self.headings, runs).flatten().collect(), rows }
    }

    pub fn row<T: Into<Cell>>(&mut self, cells: impl IntoIterator<Item = T>) {
        self.rows.push(cells.into_iter().map(Into::into).collect());
    }
}
