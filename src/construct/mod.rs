//! From a recipe to a function.
