//! Sets of small numbers in a fixed number of machine words.

use super::register::{Register, Word};
use std::hint::black_box;
use std::marker::PhantomData;
use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Sub, SubAssign};

/// How many places `Bits::list` may write past its members.
pub const SLACK: usize = 64;

/// Room for two copies of a set of up to eight words.
pub type Twice = [u64; 16];

/// What a set is stored in.
pub trait Words: Copy + Send + Sync + 'static {
    type Register: Register;
    type Array: Copy + Send + Sync + AsRef<[u64]> + AsMut<[u64]>;
    /// Has no size, and the alignment of a register.
    type Alignment: Copy + Send + Sync;
    const COUNT: usize;
    const EMPTY: Self::Array;
    const ALIGNED: Self::Alignment;
}

/// `N` words, in registers `R` if they fill those.
#[derive(Clone, Copy)]
pub struct Width<R, const N: usize>(PhantomData<R>);

impl<R: Register, const N: usize> Words for Width<R, N> {
    type Register = R;
    type Array = [u64; N];
    type Alignment = [R; 0];
    const COUNT: usize = N;
    const EMPTY: [u64; N] = [0; N];
    const ALIGNED: [R; 0] = [];
}

#[derive(Clone, Copy)]
pub struct Bits<W: Words>(W::Array, W::Alignment);

/// Calls a step for each register of a set, or for each word of one that fills none. `at` is its first word.
macro_rules! by_register {
    ($at:ident, $step:ident($($argument:expr),*)) => {
        if Self::FILLS_REGISTERS {
            for register in 0..W::COUNT / W::Register::WORDS {
                let $at = register * W::Register::WORDS;
                $step::<W::Register>($($argument),*);
            }
        } else {
            for $at in 0..W::COUNT {
                $step::<Word>($($argument),*);
            }
        }
    };
}

impl<W: Words> Bits<W> {
    pub const EMPTY: Self = Self(W::EMPTY, W::ALIGNED);
    const FILLS_REGISTERS: bool = W::COUNT.is_multiple_of(W::Register::WORDS);

    #[inline(always)]
    pub fn load(words: &[u64]) -> Self {
        let mut set = Self::EMPTY;
        by_register!(at, copy(&words[at..], &mut set.0.as_mut()[at..]));
        set
    }

    #[inline(always)]
    pub fn store(self, words: &mut [u64]) {
        by_register!(at, copy(&self.words()[at..], &mut words[at..]));
    }

    /// All numbers or none, without a branch.
    #[inline(always)]
    pub fn all_if(condition: bool) -> Self {
        #[inline(always)]
        fn fill<R: Register>(word: u64, words: &mut [u64]) {
            R::splat(word).store(words);
        }
        let mut set = Self::EMPTY;
        by_register!(at, fill(0u64.wrapping_sub(condition.into()), &mut set.0.as_mut()[at..]));
        set
    }

    #[inline(always)]
    pub fn words(&self) -> &[u64] {
        self.0.as_ref()
    }

    /// For work on one word at a time. Without the barrier, the compiler splits the operations that lead up to this.
    #[inline(always)]
    fn scalars(self) -> Self {
        if W::COUNT <= 2 { self } else { black_box(self) }
    }

    #[inline(always)]
    pub fn insert(&mut self, member: u32) {
        self.0.as_mut()[member as usize / 64] |= 1 << (member % 64);
    }

    #[inline(always)]
    pub fn contains(&self, member: u32) -> bool {
        self.words()[member as usize / 64] >> (member % 64) & 1 != 0
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        if !Self::FILLS_REGISTERS {
            return self.occupied() == 0;
        }
        let mut any = W::Register::splat(0);
        for register in 0..W::COUNT / W::Register::WORDS {
            any = any.or(W::Register::load(&self.words()[register * W::Register::WORDS..]));
        }
        any.is_zero()
    }

    /// A bit for each word that is not zero.
    #[inline(always)]
    fn occupied(&self) -> u64 {
        #[inline(always)]
        fn note<R: Register>(words: &[u64], at: usize, occupied: &mut u64) {
            *occupied |= R::load(&words[at..]).occupied() << at;
        }
        let mut occupied = 0;
        by_register!(at, note(self.words(), at, &mut occupied));
        occupied
    }

    #[inline(always)]
    pub fn len(&self) -> u32 {
        W::Register::count_ones(self.scalars().words())
    }

    /// This set or the empty one, without a branch.
    #[inline(always)]
    pub fn only_if(self, condition: bool) -> Self {
        self & Self::all_if(condition)
    }

    /// `these` in its own places, and `others` in the rest.
    #[inline(always)]
    pub fn choose(self, these: Self, others: Self) -> Self {
        self & these | (others - self)
    }

    /// The least member of a set that has one.
    #[inline(always)]
    pub fn first(self) -> u32 {
        let word = self.occupied().trailing_zeros();
        64 * word + self.scalars().words()[word as usize].trailing_zeros()
    }

    #[inline(always)]
    pub fn store_twice(self, twice: &mut Twice) {
        self.store(twice);
        self.store(&mut twice[W::COUNT..]);
    }

    /// A set that was stored twice, with each member moved up by a distance, round a circle.
    #[inline(always)]
    pub fn rotated(twice: &Twice, distance: u32) -> Self {
        #[inline(always)]
        fn shift<R: Register>(from: &[u64], bits: u32, to: &mut [u64]) {
            R::load(&from[1..]).shifted(R::load(from), bits).store(to);
        }
        let (from, mut rotated) =
            (&twice[W::COUNT - 1 - distance as usize / 64 % W::COUNT..], Self::EMPTY);
        by_register!(at, shift(&from[at..], distance % 64, &mut rotated.0.as_mut()[at..]));
        rotated
    }

    /// Writes the members to the front of `list`, which has `SLACK` places to spare, and counts them.
    #[inline(always)]
    pub fn list(self, list: &mut [u16]) -> usize {
        let mut count = 0;
        for (index, &word) in self.scalars().words().iter().enumerate() {
            W::Register::list_word(word, 64 * index as u16, &mut list[count..count + SLACK]);
            count += word.count_ones() as usize;
        }
        count
    }
}

#[inline(always)]
fn copy<R: Register>(from: &[u64], to: &mut [u64]) {
    R::load(from).store(to);
}

macro_rules! set_operation {
    ($Operator:ident $method:ident, $Assign:ident $assign:ident, $operation:ident) => {
        impl<W: Words> $Assign for Bits<W> {
            #[inline(always)]
            fn $assign(&mut self, other: Self) {
                #[inline(always)]
                fn apply<R: Register>(own: &mut [u64], other: &[u64]) {
                    R::load(own).$operation(R::load(other)).store(own);
                }
                by_register!(at, apply(&mut self.0.as_mut()[at..], &other.words()[at..]));
            }
        }

        impl<W: Words> $Operator for Bits<W> {
            type Output = Self;

            #[inline(always)]
            fn $method(mut self, other: Self) -> Self {
                self.$assign(other);
                self
            }
        }
    };
}

set_operation!(BitAnd bitand, BitAndAssign bitand_assign, and);
set_operation!(BitOr bitor, BitOrAssign bitor_assign, or);
set_operation!(BitXor bitxor, BitXorAssign bitxor_assign, xor);
set_operation!(Sub sub, SubAssign sub_assign, minus);

impl<W: Words> FromIterator<u32> for Bits<W> {
    fn from_iter<I: IntoIterator<Item = u32>>(members: I) -> Self {
        let mut set = Self::EMPTY;
        members.into_iter().for_each(|member| set.insert(member));
        set
    }
}

/// The members of a set, in order.
pub struct Members<W: Words> {
    set: Bits<W>,
    /// A bit for each word that is not zero and not begun.
    waiting: u64,
    word: u64,
    offset: u32,
}

impl<W: Words> IntoIterator for Bits<W> {
    type Item = u32;
    type IntoIter = Members<W>;

    #[inline(always)]
    fn into_iter(self) -> Members<W> {
        Members { waiting: self.occupied(), set: self.scalars(), word: 0, offset: 0 }
    }
}

impl<W: Words> Iterator for Members<W> {
    type Item = u32;

    #[inline(always)]
    fn next(&mut self) -> Option<u32> {
        if self.word == 0 {
            let index = self.waiting.trailing_zeros();
            (self.word, self.offset) = (*self.set.words().get(index as usize)?, 64 * index);
            self.waiting &= self.waiting - 1;
        }
        let member = self.offset + self.word.trailing_zeros();
        self.word &= self.word - 1;
        Some(member)
    }
}
