"""Tables in files that have cells or lines and no geometry: workbooks, CSV and text exports."""
