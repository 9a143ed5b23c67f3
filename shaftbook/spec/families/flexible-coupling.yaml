# Flange couplings with rubber bushes (CL, SCL, BCL, HCL).
extends: flange-coupling
parts: couplings
needs: [size, bore_max_mm, torque_nm, max_speed_rpm]
basis:
  en: To be compared with the driving torque times the load factor. Converted from kgf·m with 9.80665.
  ja: 原動機トルクに荷重係数を掛けた値と比較します。kgf·m から 9.80665 で換算しています。
checks:
  - id: torque-step
    holds: 1.2 * exact(previous.torque_nm) <= exact(torque_nm) <= 2.55 * exact(previous.torque_nm)
