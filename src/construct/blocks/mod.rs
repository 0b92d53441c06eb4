//! Functions that are concatenations of blocks with disjoint spectra.
//!
//! The low p bits of the index are X and the rest are the block's position b. For ω = (β, α),
//! W(ω) = Σ_b (−1)^(β·b) W_b(α). A member c·(x_1..x_t) ⊕ h(the rest) has W_b(α) = 0 unless α
//! begins with c, and a family uses each c once. So at any α each family gives at most one term,
//! however many blocks it fills: that bounds |W|, and makes any one value cheap at any n.
//!
//! A seeded permutation maps each position to a *slot*. Slot c holds the linear function c·X when
//! that is resilient enough. The other slots are the *holes*; laid end to end, they are filled by
//! the families in turn.

mod ball;
mod census;
mod concatenation;
mod degree;
mod family;
mod fill;
mod histogram;
mod layout;
mod members;
mod witness;

pub(crate) use ball::Ball;
pub(crate) use census::THOROUGH_BLOCK_VARIABLES;
pub(crate) use concatenation::{Concatenation, Piece, Role};
pub(crate) use family::{Family, Order};
pub(crate) use layout::{Layout, Linear};
