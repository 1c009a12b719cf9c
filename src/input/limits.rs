//! Bounds on what is read, far above real use. `docs/design-file.md` lists them.

/// Of a design or a table.
pub(crate) const FILE_BYTES: usize = 4 << 20;
pub(crate) const NESTING: usize = 32;
/// Keys and values in a design, with its aliases expanded.
pub(crate) const VALUES: usize = 500_000;
pub(crate) const MECHANISMS: usize = 200;
/// Joints and instant centres in all the states of a design.
pub(crate) const STATE_POINTS: usize = 2_500_000;
pub(crate) const TABLE_ROWS: usize = 50_000;
pub(crate) const NAME_CHARACTERS: usize = 60;
pub(crate) const TEXT_CHARACTERS: usize = 2000;
/// Reading stops after so many messages.
pub(crate) const MESSAGES: usize = 100;

pub(crate) const LENGTH_MM: f64 = 1e6;
pub(crate) const ANGLE_DEGREES: f64 = 1e5;
/// The magnitude of any other number.
pub(crate) const LARGEST: f64 = 1e9;
/// The least value of a quantity that must be positive.
pub(crate) const SMALLEST: f64 = 1e-6;
/// A magnitude below this is read as zero, so that no product of inputs underflows.
pub(crate) const NEGLIGIBLE: f64 = 1e-30;
pub(crate) const TOLERANCE_MM: (f64, f64) = (1e-5, 1.0);
