/// How much of each class a set of nodes has.
#[derive(Clone)]
pub(super) enum Census {
    /// The usual modularities have two classes, and need no list.
    OfTwo([f64; 2]),
    /// The classes that are present, in ascending order.
    OfMany(Vec<(u32, f64)>),
}

impl Census {
    pub(super) fn empty(class_count: usize) -> Self {
        if class_count == 2 { Self::OfTwo([0.0; 2]) } else { Self::OfMany(Vec::new()) }
    }

    /// The sum of `term` over the classes, each with its amount.
    #[inline]
    pub(super) fn sum(&self, term: impl Fn(u32, f64) -> f64) -> f64 {
        match self {
            Self::OfTwo([first, second]) => term(0, *first) + term(1, *second),
            Self::OfMany(amounts) => {
                amounts.iter().map(|&(class, amount)| term(class, amount)).sum()
            }
        }
    }

    /// A negative amount is taken out.
    #[inline]
    pub(super) fn add(&mut self, class: u32, amount: f64) {
        match self {
            Self::OfTwo(amounts) => amounts[class as usize] += amount,
            Self::OfMany(amounts) => match amounts.binary_search_by_key(&class, |entry| entry.0) {
                Ok(index) if amounts[index].1 == -amount => drop(amounts.remove(index)),
                Ok(index) => amounts[index].1 += amount,
                Err(index) => amounts.insert(index, (class, amount)),
            },
        }
    }

    /// Adds `part`, or with a `sign` of −1 takes it out.
    #[inline]
    pub(super) fn adjust(&mut self, part: &Self, sign: f64) {
        match part {
            Self::OfTwo([first, second]) => {
                self.add(0, sign * first);
                self.add(1, sign * second);
            }
            Self::OfMany(amounts) => {
                for &(class, amount) in amounts {
                    self.add(class, sign * amount);
                }
            }
        }
    }
}
