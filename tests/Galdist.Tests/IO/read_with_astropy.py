"""Prints a table as astropy reads it, as JSON. Any warning is an error."""
import json
import sys
import warnings

from astropy.table import Table

warnings.simplefilter("error")
path = sys.argv[1]
if path.endswith(".vot"):
    table = Table.read(path, format="votable", use_names_over_ids=True, verify="exception")
else:
    table = Table.read(path, **({"character_as_bytes": False} if path.endswith(".fits") else {}))
print(json.dumps({name: {"unit": str(column.unit or ""), "values": column.tolist()} for name, column in table.columns.items()}))
