//! The registry of null models. A new model is one file here and one name in the list.

macro_rules! registry {
    ($($file:ident),* $(,)?) => {
        $(mod $file;)*

        /// Every null model.
        pub static MODELS: &[&crate::ModelInfo] = &[$(&$file::MODEL),*];
    };
}

registry![core, config, connected, nest, fingerprint, joint_degree, gnm];
