"""The usual kinds of quantity."""

from freebody.quantities.units import Kind

NUMBER = Kind("", "")
LENGTH = Kind("m", "ft")
SIZE = Kind("mm", "in")  # a dimension of a section or a machine part
DISPLACEMENT = Kind("mm", "in")
AREA = Kind("mm^2", "in^2")
FIRST_MOMENT = Kind("mm^3", "in^3")  # also a section modulus
SECOND_MOMENT = Kind("mm^4", "in^4")
FORCE = Kind("kN", "kip")
LINE_LOAD = Kind("kN/m", "kip/ft")
MOMENT = Kind("kN*m", "kip*ft")
TORQUE = Kind("N*m", "lbf*in")
STRESS = Kind("MPa", "ksi")
MODULUS = Kind("GPa", "ksi")
STRAIN = Kind("microstrain", "microstrain")
ANGLE = Kind("deg", "deg")
ROTATION = Kind("rad", "rad")
TEMPERATURE_CHANGE = Kind("K", "degF")
SHEAR_FLOW = Kind("N/mm", "lbf/in")
BENDING_STIFFNESS = Kind("kN*m^2", "kip*ft^2")
