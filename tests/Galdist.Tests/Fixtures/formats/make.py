"""Writes one made-up table with astropy and STILTS, among columns of every awkward type. Run it in this folder."""
import io
import subprocess

import numpy as np
from astropy.io import fits, votable
from astropy.table import MaskedColumn, Table

NAMES, MODULI, ERRORS = ["NGC 1", "NGC 1", "UGC 22"], [31.2, 31.45, 28.0], [0.3, np.nan, 0.05]
RAGGED = np.array([np.arange(n, dtype="i4") for n in (1, 3, 2)], dtype=object)

table = Table({
    "grid": np.ones((3, 2, 3)),
    "ragged": RAGGED,
    "name": NAMES,
    "flag": [True, False, True],
    "modulus": np.array(MODULI, "f4"),
    "count": MaskedColumn([1, 2, 3], mask=[0, 1, 0], dtype="i2"),
    "note": ['a "b", c', "", "é"],
    "error": np.ma.masked_invalid(ERRORS),
})
table["modulus"].unit = table["error"].unit = "mag"
table.write("astropy.ecsv", overwrite=True)
table.write("astropy-comma.ecsv", delimiter=",", overwrite=True)

table.remove_column("ragged")
table["count"] = table["count"].filled()
table.add_column([1j, 2, 3], name="wave", index=0)
for kind in ("tabledata", "binary", "binary2"):
    votable.from_table(table).to_xml(f"astropy-{kind}.vot", tabledata_format=kind)

columns = [
    fits.Column("bits", "11X", array=np.ones((3, 11), bool)),
    fits.Column("ragged", "PJ()", array=RAGGED),
    fits.Column("name", "PA()", array=NAMES),
    fits.Column("wave", "M", array=[1j, 2, 3]),
    fits.Column("modulus", "I", "mag", array=[120, 145, -200]),
    fits.Column("error", "J", "mag", null=-1, array=[300, -1, 50]),
]
scaled = fits.BinTableHDU.from_columns(columns)
fits.HDUList([fits.PrimaryHDU(np.ones((2, 2))), fits.ImageHDU(np.ones(3)), scaled]).writeto("astropy-scaled.fits", overwrite=True)
for key, value in {"TSCAL5": 0.01, "TZERO5": 30, "TSCAL6": 0.001}.items():
    fits.setval("astropy-scaled.fits", key, value=value, ext=2)

fits.TableHDU.from_columns([
    fits.Column("name", "A8", array=NAMES),
    fits.Column("modulus", "D12.4", "mag", array=MODULI),
    fits.Column("error", "F5.2", "mag", null="-1.00", array=[0.3, -1, 0.05]),
]).writeto("astropy-ascii.fits", overwrite=True)

VARIABLE = """<VOTABLE version="1.4" xmlns="http://www.ivoa.net/xml/VOTable/v1.3"><RESOURCE><TABLE>
<FIELD name="pairs" datatype="short" arraysize="2x*"/><FIELD name="name" datatype="char" arraysize="*"/>
<FIELD name="ragged" datatype="double" arraysize="*"/><FIELD name="modulus" datatype="float"/><FIELD name="error" datatype="float"/>
<DATA><TABLEDATA>
<TR><TD>1 2 3 4</TD><TD>NGC 1</TD><TD/><TD>31.2</TD><TD>0.3</TD></TR>
<TR><TD>1 2</TD><TD>NGC 1</TD><TD>1 2 3</TD><TD>31.45</TD><TD/></TR>
<TR><TD/><TD>UGC 22</TD><TD>1</TD><TD>28</TD><TD>0.05</TD></TR>
</TABLEDATA></DATA></TABLE></RESOURCE></VOTABLE>"""
votable.parse(io.BytesIO(VARIABLE.encode())).to_xml("astropy-variable.vot", tabledata_format="binary2")
subprocess.run(
    ["stilts", "tcopy", "in=-", "ifmt=votable", "out=stilts-variable.vot", "ofmt=votable(format=BINARY2)"], input=VARIABLE.encode(), check=True)
