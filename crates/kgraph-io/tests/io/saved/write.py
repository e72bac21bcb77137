"""Writes the files beside it, with the programs that users would save them with.

It needs numpy, scipy, openpyxl, xlwt, odfpy, pandas and zstandard. Each file holds the path
1 - 2 - 3 - 4 - 5 and an isolated node, or a triangle of names.
"""

import bz2
import lzma
from pathlib import Path

import numpy as np
import pandas as pd
import xlwt
import zstandard
from scipy import io, sparse

HERE = Path(__file__).parent
PATH = 2 * (np.eye(6, k=1) + np.eye(6, k=-1))
PATH[4, 5] = PATH[5, 4] = 0
# Only the arcs 1 > 2 and 1 > 3, so that rows and columns cannot change places unseen.
ARCS = np.zeros((10, 10))
ARCS[0, 1:3] = 1
SHEETS = {
    "Edges": [["from", "to"], ["Zoë", "Bo"], ["Bo", 7], [7, "Zoë"]],
    "Visits": [[None, "bee", "fly"], ["rose", 3, 0], ["lily", 0, 1], ["iris", 2, 2]],
    "People": [["name", "age"], ["Zoë", 31.5], ["Bo", None], [7, 40]],
}


def write_arrays() -> None:
    """NumPy, SciPy and MATLAB."""
    np.save(HERE / "path.npy", PATH.astype(">f4"))
    np.save(HERE / "arcs.npy", np.asfortranarray(ARCS.astype(bool)))
    np.save(HERE / "edges.npy", np.array([[1, 2], [2, 3], [3, 2**53 + 1]]))
    np.save(HERE / "stack.npy", np.zeros((2, 3, 3), "f2"))
    np.savez_compressed(HERE / "several.npz", path=PATH.astype("f2"), arcs=ARCS, names=["a", "b"])
    for layout in ["csr", "csc", "coo"]:
        sparse.save_npz(HERE / f"arcs-{layout}.npz", sparse.coo_array(ARCS).asformat(layout))
    io.savemat(HERE / "path.mat", {"adj": PATH, "xyz": np.ones((6, 3)), "title": "a path"})
    problem = {"name": "arcs", "A": sparse.csc_array(ARCS)}
    io.savemat(HERE / "arcs-7.mat", {"Problem": problem}, do_compression=True)
    io.savemat(HERE / "several-4.mat", {"A": sparse.csc_array(ARCS), "B": PATH}, format="4")


def write_workbooks() -> None:
    """Excel, old and new, and OpenDocument."""
    for name in ["book.xlsx", "book.ods"]:
        with pd.ExcelWriter(HERE / name) as writer:
            for title, rows in SHEETS.items():
                table = pd.DataFrame(rows, dtype=object)
                table.to_excel(writer, sheet_name=title, header=False, index=False)
    book = xlwt.Workbook()
    for title, rows in SHEETS.items():
        sheet = book.add_sheet(title)
        for row, cells in enumerate(rows):
            for column, cell in enumerate(cells):
                sheet.write(row, column, cell)
    book.save(HERE / "book.xls")


def write_compressed() -> None:
    """Each in two parts, as parallel compressors write them."""
    zstd = zstandard.ZstdCompressor(write_checksum=True)
    for ending, compress in [("bz2", bz2.compress), ("xz", lzma.compress), ("zst", zstd.compress)]:
        parts = [compress(part) for part in [b"1 2 3\n", b"4\n"]]
        (HERE / f"lists.adjlist.{ending}").write_bytes(b"".join(parts))


write_arrays()
write_workbooks()
write_compressed()
