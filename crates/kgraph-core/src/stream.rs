use std::convert::Infallible;

use rand::{Rng, SeedableRng, TryRng};
use rand_chacha::ChaCha8Rng;

/// The random numbers of one unit of work: a ChaCha8 stream.
///
/// The ways of turning words into indices and shuffles are fixed here, so that seeded results do
/// not change with the version of a dependency.
///
/// ```
/// use kgraph_core::Stream;
///
/// let roll = |seed, index| Stream::new(seed, index).below(1_000_000);
/// assert_eq!(roll(7, 0), roll(7, 0));
/// assert_ne!(roll(7, 0), roll(7, 1));
/// ```
#[derive(Clone, Debug)]
pub struct Stream(ChaCha8Rng);

impl Stream {
    /// Stream number `index` of `seed`. Different pairs give independent streams.
    pub fn new(seed: u64, index: u64) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        let mut generator = ChaCha8Rng::from_seed(key);
        generator.set_stream(index);
        Self(generator)
    }

    /// A new stream keyed from this one, for a part of the work that may run on another thread.
    ///
    /// ```
    /// use kgraph_core::Stream;
    ///
    /// let mut stream = Stream::new(7, 0);
    /// assert_ne!(stream.fork().bits(), stream.fork().bits());
    /// ```
    pub fn fork(&mut self) -> Self {
        let mut key = [0; 32];
        self.0.fill_bytes(&mut key);
        Self(ChaCha8Rng::from_seed(key))
    }

    /// 64 uniform bits.
    #[inline]
    pub fn bits(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// An exactly uniform integer in `0..bound` (Lemire 2019), or 0 when `bound` is 0.
    ///
    /// ```
    /// use kgraph_core::Stream;
    ///
    /// assert!(Stream::new(7, 0).below(6) < 6);
    /// ```
    #[inline]
    pub fn below(&mut self, bound: u32) -> u32 {
        loop {
            let product = u64::from(self.0.next_u32()) * u64::from(bound);
            let low = product as u32;
            if low >= bound || low >= bound.wrapping_neg() % bound {
                return (product >> 32) as u32;
            }
        }
    }

    /// Like [`below`](Self::below), for 64-bit bounds.
    #[inline]
    pub fn below_u64(&mut self, bound: u64) -> u64 {
        loop {
            let product = u128::from(self.bits()) * u128::from(bound);
            let low = product as u64;
            if low >= bound || low >= bound.wrapping_neg() % bound {
                return (product >> 64) as u64;
            }
        }
    }

    /// A uniform number in `[0, 1)` with 53 random bits.
    ///
    /// ```
    /// use kgraph_core::Stream;
    ///
    /// assert!((0.0..1.0).contains(&Stream::new(7, 0).unit()));
    /// ```
    #[inline]
    pub fn unit(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// An exponentially distributed number of mean 1.
    #[inline]
    pub fn exponential(&mut self) -> f64 {
        -(1.0 - self.unit()).ln()
    }

    /// Puts at most `u32::MAX` items in uniformly random order.
    ///
    /// ```
    /// use kgraph_core::Stream;
    ///
    /// let mut order = [1, 2, 3, 4];
    /// Stream::new(7, 0).shuffle(&mut order);
    /// order.sort();
    /// assert_eq!(order, [1, 2, 3, 4]);
    /// ```
    #[inline]
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last as u32 + 1) as usize);
        }
    }
}

/// A stream can be seeded from any other generator, which is how samplers draw from yours.
impl SeedableRng for Stream {
    type Seed = [u8; 32];

    fn from_seed(seed: [u8; 32]) -> Self {
        Self(ChaCha8Rng::from_seed(seed))
    }
}

/// A stream is a generator of the `rand` crate, so its distributions can draw from one. What they
/// make of the bits may change with their version, unlike the methods above.
///
/// ```
/// use kgraph_core::Stream;
/// use kgraph_core::rand::{Rng, RngExt};
///
/// assert_eq!(Stream::new(7, 0).next_u64(), Stream::new(7, 0).bits());
/// assert!((10..20).contains(&Stream::new(7, 0).random_range(10..20)));
/// ```
impl TryRng for Stream {
    type Error = Infallible;

    #[inline]
    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        self.0.try_next_u32()
    }

    #[inline]
    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        self.0.try_next_u64()
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        self.0.try_fill_bytes(bytes)
    }
}
