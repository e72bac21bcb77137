// R looks for this name. The Rust library registers its own routines.
void R_init_kgraphnull_extendr(void *library);

void R_init_kgraphnull(void *library) {
    R_init_kgraphnull_extendr(library);
}
