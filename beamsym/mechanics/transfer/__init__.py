"""Internal. Beams with an axial force or on a Winkler foundation, `EI y'''' - N y'' + k y = -w`.

The state `(y, θ, M, V)` is carried along the beam twice over: in numbers, at whatever precision the beam needs
(`field`), and in closed form, as long as that stays short (`exact`).
"""
