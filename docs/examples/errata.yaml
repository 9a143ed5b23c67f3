format_version: 1
errata:
  - table: zx1
    row: ZX1-50x77
    column: torque_nm
    printed: "1875"
    value: "1375"
    decision: corrected
    evidence: The row's thrust gives 1375 N·m, and so do its eleven screws.
