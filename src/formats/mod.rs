//! Reading and writing functions.
