//! Runs the networks, through rten.

use std::sync::Arc;

use image::GrayImage;
use rayon::prelude::*;
use rten::{Model, ModelOptions, RunOptions, ThreadPool, ValueView, op_registry};

use crate::error::{ModelError, PictureError};

/// The height of the lines that the recogniser takes, in pixels.
pub(crate) const LINE_HEIGHT: u32 = 48;
/// Each side of what the detector takes is a multiple of this.
pub(crate) const DETECTOR_STEP: u32 = 32;
/// Each thread holds a line in memory, and more of them gain little.
const MOST_THREADS: usize = 8;

/// The text of a line.
#[derive(Clone, Debug, Default)]
pub(crate) struct Line {
    pub(crate) text: String,
    /// The probability of its least certain digit, or 1 if it has none.
    pub(crate) certainty: f32,
}

/// The loaded models.
pub struct Engine {
    detector: Model,
    recogniser: Model,
    /// What each of the recogniser's outputs stands for. The first is no letter.
    alphabet: Vec<String>,
    threads: Arc<ThreadPool>,
}

fn failure(cause: impl std::error::Error + Send + Sync + 'static) -> PictureError {
    PictureError::Network(Box::new(cause))
}

impl Engine {
    pub(super) fn new(detector: Vec<u8>, recogniser: Vec<u8>) -> Result<Self, ModelError> {
        // Only the operators that are named here are linked into the command.
        let mut options = ModelOptions::with_ops(op_registry!(
            Add,
            AveragePool,
            BatchNormalization,
            Concat,
            Conv,
            ConvTranspose,
            Div,
            Erf,
            GlobalAveragePool,
            HardSigmoid,
            Identity,
            MatMul,
            MaxPool,
            Mul,
            Pow,
            ReduceMean,
            Relu,
            Reshape,
            Resize,
            Shape,
            Sigmoid,
            Slice,
            Softmax,
            Sqrt,
            Squeeze,
            Sub,
            Transpose,
            Unsqueeze
        ));
        options.prepack_weights(true);
        let (detector, recogniser) = (options.load(detector)?, options.load(recogniser)?);
        let letters = recogniser.metadata().get("character").unwrap_or_default().lines();
        let alphabet = [""].into_iter().chain(letters).chain([" "]).map(String::from).collect();
        let threads = std::thread::available_parallelism().map_or(1, usize::from).min(MOST_THREADS);
        let threads = Arc::new(ThreadPool::with_num_threads(threads));
        Ok(Self { detector, recogniser, alphabet, threads })
    }

    /// The last `N` lengths of the output's shape, and its values.
    fn run<const N: usize>(
        &self,
        model: &Model,
        image: &GrayImage,
    ) -> Result<([usize; N], Vec<f32>), PictureError> {
        let shades: Vec<f32> = image.iter().map(|shade| f32::from(*shade) / 127.5 - 1.0).collect();
        let colors = shades.repeat(3);
        let shape = [1, 3, image.height() as usize, image.width() as usize];
        let input = ValueView::from_shape(shape, &colors).map_err(failure)?;
        let options = RunOptions::default().with_thread_pool(Some(self.threads.clone()));
        let output = model.run_one(input.into(), Some(options)).map_err(failure)?;
        output.into_shape_vec().map_err(failure)
    }

    /// For each pixel, the probability that it is in the core of a line of text.
    pub(crate) fn detect(&self, image: &GrayImage) -> Result<Vec<f32>, PictureError> {
        Ok(self.run::<4>(&self.detector, image)?.1)
    }

    /// Reads a line that is [`LINE_HEIGHT`] high.
    pub(crate) fn recognise(&self, line: &GrayImage) -> Result<Line, PictureError> {
        let ([_, _, letters], odds) = self.run::<3>(&self.recogniser, line)?;
        let likeliest = |step: &[f32]| {
            let mut best = (0, 0.0);
            for (letter, odds) in step.iter().enumerate() {
                if *odds > best.1 {
                    best = (letter, *odds);
                }
            }
            best
        };
        let steps: Vec<(usize, f32)> = odds.chunks(letters.max(1)).map(likeliest).collect();
        let mut read = Line { text: String::new(), certainty: 1.0 };
        // A letter that fills several steps counts once.
        for run in steps.chunk_by(|a, b| a.0 == b.0) {
            let letter = self.alphabet.get(run[0].0).map_or("", String::as_str);
            if letter.starts_with(char::is_numeric) {
                read.certainty = read.certainty.min(run.iter().map(|it| it.1).fold(0.0, f32::max));
            }
            read.text += letter;
        }
        Ok(read)
    }

    /// The result of `work` for each of `items`, in their order, from all threads.
    pub(crate) fn for_each<T: Sync, R: Send>(
        &self,
        items: &[T],
        work: impl Fn(&T) -> Result<R, PictureError> + Sync,
    ) -> Result<Vec<R>, PictureError> {
        // A few at a time: a thread that waits within one item may begin another, and hold both.
        const AT_ONCE: usize = 64;
        let mut all = Vec::new();
        for some in items.chunks(AT_ONCE) {
            let done: Result<Vec<R>, _> = self.threads.run(|| some.par_iter().map(&work).collect());
            all.extend(done?);
        }
        Ok(all)
    }
}
