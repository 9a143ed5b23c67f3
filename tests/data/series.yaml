format_version: 1
title: SKF FX keyless bushings
vendor: SKF

tables:
  fx10:
    title: FX10 ratings
    family: locking-assembly
    parts: {series: FX10, id: "fx10-{shaft_mm}x{outer_mm}", name: "{designation}"}
    given: {shaft_fit: h11, hub_fit: H11}
    key: designation
    find: {key: PHF FX10-}
    columns:
      - {header: d, field: shaft_mm}
      - {header: D, field: outer_mm}
      - {header: L1, field: contact_width_mm}
      - {header: L2, field: body_width_mm}
      - {header: B, field: width_mm}
      - {header: Ft, field: thrust_n, unit: kN}
      - {header: Mt, field: torque_nm}
      - {header: Pw, field: shaft_pressure_mpa}
      - {header: Pn, field: hub_pressure_mpa}
      - {header: Qty, field: bolt_count}
      - {header: Size, cell: "M{bolt_mm}"}
      - {header: Ms, field: tightening_torque_nm}
      - {header: Weight, field: mass_kg}
      - {header: Designation, field: designation}
