//! RAM, and pictures of what is driven.

/// Shades in rows; `None` where RAM was never written.
#[derive(Clone, Debug, PartialEq)]
pub struct Grid {
    pub columns: usize,
    pub rows: usize,
    cells: Vec<Option<u8>>,
}

impl Grid {
    pub fn from_fn(columns: usize, rows: usize, mut cell: impl FnMut(usize, usize) -> Option<u8>) -> Self {
        let mut cells = vec![None; columns * rows];
        for row in 0..rows {
            for column in 0..columns {
                cells[row * columns + column] = cell(column, row);
            }
        }
        Self { columns, rows, cells }
    }

    /// Reads [`Self::lines`], with line feeds between them. `None` if the text is anything else.
    pub fn from_lines(text: &str) -> Option<Self> {
        let rows: Vec<&[u8]> = text.split('\n').map(str::as_bytes).collect();
        let is_sound = |row: &&[u8]| row.len() == rows[0].len() && row.iter().all(|cell| b"0123?".contains(cell));
        let shade = |column: usize, row: usize| Some(rows[row][column] - b'0').filter(|&shade| shade < 4);
        (!rows[0].is_empty() && rows.iter().all(is_sound)).then(|| Self::from_fn(rows[0].len(), rows.len(), shade))
    }

    /// # Panics
    /// If there is no such row.
    pub fn row(&self, row: usize) -> &[Option<u8>] {
        &self.cells[row * self.columns..][..self.columns]
    }

    /// Outside the grid nothing is driven, so the shade is 0.
    #[inline(always)]
    pub fn get(&self, column: usize, row: usize) -> Option<u8> {
        if column < self.columns && row < self.rows { self.cells[row * self.columns + column] } else { Some(0) }
    }

    pub fn set(&mut self, column: usize, row: usize, shade: u8) {
        if column < self.columns && row < self.rows {
            self.cells[row * self.columns + column] = Some(shade);
        }
    }

    pub fn shaded(&self) -> usize {
        self.cells.iter().filter(|&&cell| cell > Some(0)).count()
    }

    pub fn unknown(&self) -> usize {
        self.cells.iter().filter(|cell| cell.is_none()).count()
    }

    pub fn lines(&self) -> Vec<String> {
        let symbol = |cell: &Option<u8>| cell.map_or('?', |shade| char::from(b'0' + shade));
        self.cells.chunks(self.columns).map(|row| row.iter().map(symbol).collect()).collect()
    }
}

/// Each cell remembers the unit that wrote it, so that the views can point back at it.
#[derive(Clone, Debug, PartialEq)]
pub struct Ram {
    pub columns: usize,
    pub rows: usize,
    /// The writer plus one, above two bits of value. 0: never written.
    cells: Vec<u32>,
    /// How many cells hold more than 0.
    shaded: usize,
}

impl Ram {
    pub fn new(columns: usize, rows: usize) -> Self {
        Self { columns, rows, cells: vec![0; columns * rows], shaded: 0 }
    }

    pub(crate) fn shaded(&self) -> usize {
        self.shaded
    }

    #[inline(always)]
    fn cell(&self, column: usize, row: usize) -> Option<u32> {
        (column < self.columns && row < self.rows)
            .then(|| self.cells[row * self.columns + column])
            .filter(|&cell| cell != 0)
    }

    #[inline(always)]
    pub fn get(&self, column: usize, row: usize) -> Option<u8> {
        self.cell(column, row).map(|cell| (cell & 3) as u8)
    }

    pub fn writer(&self, column: usize, row: usize) -> Option<usize> {
        self.cell(column, row).map(|cell| (cell >> 2) as usize - 1)
    }

    #[inline(always)]
    pub fn write(&mut self, column: usize, row: usize, value: u8, unit: usize) {
        let cell = &mut self.cells[row * self.columns + column];
        self.shaded = self.shaded + usize::from(value != 0) - usize::from(*cell & 3 != 0);
        *cell = (unit as u32 + 1) << 2 | u32::from(value);
    }

    pub fn grid(&self) -> Grid {
        self.picture(&(0..self.rows).collect::<Vec<_>>(), [0, 1, 2, 3])
    }

    /// Some rows in a given order, with each value shown as one of `shades`. Every click and seek asks for this.
    pub(crate) fn picture(&self, rows: &[usize], shades: [u8; 4]) -> Grid {
        let mut cells = vec![None; self.columns * rows.len()];
        for (line, &row) in cells.chunks_mut(self.columns).zip(rows) {
            let stored = self.cells.get(row * self.columns..).unwrap_or_default();
            for column in 0..line.len().min(stored.len()) {
                line[column] = if stored[column] == 0 { None } else { Some(shades[stored[column] as usize & 3]) };
            }
        }
        Grid { columns: self.columns, rows: rows.len(), cells }
    }
}
