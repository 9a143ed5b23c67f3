# Each entry answers a finding. The decisions and their evidence are model-labelled.
format_version: 1
errata:
  - table: cl
    row: "CL355"
    column: pilot_bore_mm
    printed: "55"
    decision: disputed
    evidence:
      en: >-
        SCL355, RCL355 and SRCL355 have a pilot bore of 60 mm, and every other CL has that of its SCL. Confirm it
        before ordering for a shaft of 55 to 60 mm.
      ja: SCL355、RCL355、SRCL355 の下穴は 60 mm で、他の CL の下穴はすべて SCL と同じです。軸径 55〜60 mm で使う場合は発注前に確認してください。

  - table: scl
    row: "SCL112"
    cells:
      - {column: pitch_circle_mm, printed: ""}
      - {column: flange_width_mm, printed: ""}
      - {column: flange_width_2_mm, printed: ""}
      - {column: bolt_count, printed: ""}
      - {column: pin_mm, printed: ""}
      - {column: bush_hole_mm, printed: ""}
      - {column: gap_mm, printed: ""}
      - {column: bolt_draw_mm, printed: ""}
      - {column: mass_kg, printed: ""}
      - {column: torque_nm, printed: ""}
      - {column: gd2_kgm2, printed: ""}
      - {column: max_speed_rpm, printed: ""}
      - {column: bolt_set, printed: ""}
    decision: disputed
    evidence:
      en: >-
        Most of this row is lost in our source copy. CL112 is likely to match it, but no figure is borrowed.
      ja: 当方の資料ではこの行の大半が欠けています。CL112 と同じ値と思われますが、流用はしていません。

  - table: srcl
    row: "SRCL200"
    column: torque_nm
    printed: "10"
    value: "100"
    decision: corrected
    evidence:
      en: >-
        It lies between 70 (SRCL180) and 140 (SRCL224), and both of those are 1.4 times their RCL, which gives 1.4·71
        = 99.
      ja: SRCL180 の 70 と SRCL224 の 140 の間にあり、どちらも RCL の 1.4 倍であることから 1.4·71 = 99 となります。

  - table: motor_selection
    row: "5.5"
    column: 6 size
    printed: "140"
    decision: disputed
    evidence:
      en: >-
        At 50 Hz this motor gives 52.5 N·m, more than the 49 N·m of CL140 even with no load factor. Select by
        calculation.
      ja: 50 Hz ではこの電動機のトルクは 52.5 N·m で、荷重係数を掛けなくても CL140 の 49 N·m を超えます。計算で選定してください。

  - table: motor_selection
    row: ""
    cells:
      - {column: power_kw, printed: ""}
      - {column: 2 motor_shaft_mm, printed: ""}
    decision: disputed
    evidence:
      en: >-
        Our source copy has lost the start of this row, so the motor that it is for is not known.
      ja: 当方の資料ではこの行の先頭が欠けており、対象の電動機が分かりません。

  - table: bush_stress
    row: "CL280"
    column: bolt_stress_mpa
    printed: "273"
    decision: disputed
    evidence:
      en: >-
        The row's moment and section modulus give 6000/2155·100 = 278. The calculator works the stress out afresh.
      ja: 同じ行の曲げモーメントと断面係数からは 6000/2155·100 = 278 となります。計算では応力を式から求めます。
