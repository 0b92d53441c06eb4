//! The jobs that run on request.

mod blobs;
mod criteria;
mod files;
mod lesson;
mod structure;
mod timing;
mod views;

use self::timing::Time;
pub(crate) use self::{
    criteria::{Annihilate, Autocorrelate, Differentiate, Polynomial},
    files::{Content, Export, Read},
    lesson::{Dissect, Specimen},
    structure::{CountSpectrum, DescribeBlock, Evaluate},
    views::{Atlas, Frontier},
};
use super::{Job, job::crew, serve::Context};

crew!(
    Tools: Read, Export, Evaluate, DescribeBlock, CountSpectrum, Autocorrelate, Annihilate,
    Polynomial, Differentiate, Frontier, Atlas, Dissect, Time,
);
