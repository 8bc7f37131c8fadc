"""Printed by symbolic.py. Do not edit."""
# fmt: off
# ruff: noqa: E501, RUF059

from typing import Any

from numpy import cos, sin, sqrt


def statics(angles: Any, constants: Any) -> dict[str, list[Any]]:
    """The positions and gradients that the principle of virtual work needs."""
    q_boom, q_arm, q_bucket, q_rocker = angles
    x_boom_foot, y_boom_foot, w_boom_foot, x_arm_pivot, y_arm_pivot, w_arm_pivot, x_bucket_pivot, y_bucket_pivot, w_bucket_pivot, x_tip, y_tip, w_tip, x_platform_mass, y_platform_mass, w_platform_mass, x_boom_mass, y_boom_mass, w_boom_mass, x_arm_mass, y_arm_mass, w_arm_mass, x_bucket_mass, y_bucket_mass, w_bucket_mass, x_boom_anchor, y_boom_anchor, w_boom_anchor, x_boom_driven, y_boom_driven, w_boom_driven, x_arm_anchor, y_arm_anchor, w_arm_anchor, x_arm_driven, y_arm_driven, w_arm_driven, x_bucket_anchor, y_bucket_anchor, w_bucket_anchor, x_bucket_driven, y_bucket_driven, w_bucket_driven = constants
    t0 = q_arm + q_boom
    t1 = q_bucket + t0
    t2 = cos(t1)
    t3 = sin(t1)
    t4 = t2*x_tip - t3*y_tip
    t5 = cos(t0)
    t6 = sin(t0)
    t7 = t5*x_bucket_pivot - t6*y_bucket_pivot
    t8 = t4 + t7
    t9 = cos(q_boom)
    t10 = sin(q_boom)
    t11 = -t10*y_arm_pivot + t9*x_arm_pivot
    t12 = t11 + t8
    t13 = t2*y_tip + t3*x_tip
    t14 = t13 + t5*y_bucket_pivot + t6*x_bucket_pivot
    t15 = t10*x_arm_pivot + t14 + t9*y_arm_pivot
    t16 = t10*y_boom_driven
    t17 = -t16 + t9*x_boom_driven - x_boom_anchor + x_boom_foot
    t18 = t10*x_boom_driven + t9*y_boom_driven
    t19 = t18 - y_boom_anchor + y_boom_foot
    t20 = sin(q_arm)
    t21 = t20*y_arm_driven
    t22 = cos(q_arm)
    t23 = -t21 + t22*x_arm_driven - x_arm_anchor + x_arm_pivot
    t24 = t20*x_arm_driven + t22*y_arm_driven
    t25 = t24 - y_arm_anchor + y_arm_pivot
    t26 = q_arm + q_bucket
    t27 = cos(t26)
    t28 = sin(t26)
    t29 = t27*x_bucket_driven - t28*y_bucket_driven
    t30 = -t20*y_bucket_pivot + t22*x_bucket_pivot + t29
    t31 = t30 + x_arm_pivot - x_bucket_anchor
    t32 = t27*y_bucket_driven + t28*x_bucket_driven
    t33 = t20*x_bucket_pivot + t22*y_bucket_pivot + t32
    t34 = t33 + y_arm_pivot - y_bucket_anchor
    t35 = 1/sqrt(t31**2 + t34**2)
    t36 = t9*(w_arm_anchor*x_arm_anchor + w_arm_driven*x_arm_pivot + w_arm_mass*x_arm_pivot + w_arm_pivot*x_arm_pivot + w_boom_driven*x_boom_driven + w_boom_mass*x_boom_mass + w_bucket_anchor*x_bucket_anchor + w_bucket_driven*x_arm_pivot + w_bucket_mass*x_arm_pivot + w_bucket_pivot*x_arm_pivot + w_tip*x_arm_pivot)
    t37 = w_arm_anchor*y_arm_anchor + w_arm_driven*y_arm_pivot + w_arm_mass*y_arm_pivot + w_arm_pivot*y_arm_pivot + w_boom_driven*y_boom_driven + w_boom_mass*y_boom_mass + w_bucket_anchor*y_bucket_anchor + w_bucket_driven*y_arm_pivot + w_bucket_mass*y_arm_pivot + w_bucket_pivot*y_arm_pivot + w_tip*y_arm_pivot
    t38 = t5*(w_arm_driven*x_arm_driven + w_arm_mass*x_arm_mass + w_bucket_driven*x_bucket_pivot + w_bucket_mass*x_bucket_pivot + w_bucket_pivot*x_bucket_pivot + w_tip*x_bucket_pivot)
    t39 = w_arm_driven*y_arm_driven + w_arm_mass*y_arm_mass + w_bucket_driven*y_bucket_pivot + w_bucket_mass*y_bucket_pivot + w_bucket_pivot*y_bucket_pivot + w_tip*y_bucket_pivot
    t40 = t2*(w_bucket_driven*x_bucket_driven + w_bucket_mass*x_bucket_mass + w_tip*x_tip)
    t41 = w_bucket_driven*y_bucket_driven + w_bucket_mass*y_bucket_mass + w_tip*y_tip
    t42 = -t3*t41 + t40
    t43 = t38 - t39*t6 + t42
    t44 = t2*x_bucket_mass - t3*y_bucket_mass
    t45 = t44 + t7
    t46 = t11 + t45
    return {
        "tip": [t12 + x_boom_foot, t15 + y_boom_foot],
        "tip_x_gradient": [-t15, -t14, -t13],
        "tip_y_gradient": [t12, t8, t4],
        "length_gradients": [(-t17*t18 + t19*(-t16 + t9*x_boom_driven))/sqrt(t17**2 + t19**2), 0, 0, 0, (-t23*t24 + t25*(-t21 + t22*x_arm_driven))/sqrt(t23**2 + t25**2), 0, 0, t35*(t30*t34 - t31*t33), t35*(t29*t34 - t31*t32)],
        "energy_gradient": [-t10*t37 + t36 + t43, t43, t42],
        "soil_y_gradient": [t46, t45, t44],
        "moments": [-t10*t37 - t3*t41 + t36 + t38 - t39*t6 + t40 + w_arm_anchor*x_boom_foot + w_arm_driven*x_boom_foot + w_arm_mass*x_boom_foot + w_arm_pivot*x_boom_foot + w_boom_anchor*x_boom_anchor + w_boom_driven*x_boom_foot + w_boom_foot*x_boom_foot + w_boom_mass*x_boom_foot + w_bucket_anchor*x_boom_foot + w_bucket_driven*x_boom_foot + w_bucket_mass*x_boom_foot + w_bucket_pivot*x_boom_foot + w_platform_mass*x_platform_mass + w_tip*x_boom_foot, t46 + x_boom_foot],
    }


def tilted(angles: Any, constants: Any) -> dict[str, list[Any]]:
    """What ``statics`` leaves out: the terms that count once gravity has a part along x or z."""
    q_boom, q_arm, q_bucket, q_rocker = angles
    x_boom_foot, y_boom_foot, w_boom_foot, x_arm_pivot, y_arm_pivot, w_arm_pivot, x_bucket_pivot, y_bucket_pivot, w_bucket_pivot, x_tip, y_tip, w_tip, x_platform_mass, y_platform_mass, w_platform_mass, x_boom_mass, y_boom_mass, w_boom_mass, x_arm_mass, y_arm_mass, w_arm_mass, x_bucket_mass, y_bucket_mass, w_bucket_mass, x_boom_anchor, y_boom_anchor, w_boom_anchor, x_boom_driven, y_boom_driven, w_boom_driven, x_arm_anchor, y_arm_anchor, w_arm_anchor, x_arm_driven, y_arm_driven, w_arm_driven, x_bucket_anchor, y_bucket_anchor, w_bucket_anchor, x_bucket_driven, y_bucket_driven, w_bucket_driven = constants
    t0 = sin(q_boom)
    t1 = t0*(w_arm_anchor*x_arm_anchor + w_arm_driven*x_arm_pivot + w_arm_mass*x_arm_pivot + w_arm_pivot*x_arm_pivot + w_boom_driven*x_boom_driven + w_boom_mass*x_boom_mass + w_bucket_anchor*x_bucket_anchor + w_bucket_driven*x_arm_pivot + w_bucket_mass*x_arm_pivot + w_bucket_pivot*x_arm_pivot + w_tip*x_arm_pivot)
    t2 = w_arm_anchor*y_arm_anchor + w_arm_driven*y_arm_pivot + w_arm_mass*y_arm_pivot + w_arm_pivot*y_arm_pivot + w_boom_driven*y_boom_driven + w_boom_mass*y_boom_mass + w_bucket_anchor*y_bucket_anchor + w_bucket_driven*y_arm_pivot + w_bucket_mass*y_arm_pivot + w_bucket_pivot*y_arm_pivot + w_tip*y_arm_pivot
    t3 = cos(q_boom)
    t4 = q_arm + q_boom
    t5 = sin(t4)
    t6 = t5*(w_arm_driven*x_arm_driven + w_arm_mass*x_arm_mass + w_bucket_driven*x_bucket_pivot + w_bucket_mass*x_bucket_pivot + w_bucket_pivot*x_bucket_pivot + w_tip*x_bucket_pivot)
    t7 = w_arm_driven*y_arm_driven + w_arm_mass*y_arm_mass + w_bucket_driven*y_bucket_pivot + w_bucket_mass*y_bucket_pivot + w_bucket_pivot*y_bucket_pivot + w_tip*y_bucket_pivot
    t8 = cos(t4)
    t9 = q_bucket + t4
    t10 = sin(t9)
    t11 = t10*(w_bucket_driven*x_bucket_driven + w_bucket_mass*x_bucket_mass + w_tip*x_tip)
    t12 = w_bucket_driven*y_bucket_driven + w_bucket_mass*y_bucket_mass + w_tip*y_tip
    t13 = cos(t9)
    t14 = t11 + t12*t13
    t15 = t14 + t6 + t7*t8
    t16 = t10*x_bucket_mass + t13*y_bucket_mass
    t17 = t16 + t5*x_bucket_pivot + t8*y_bucket_pivot
    t18 = t0*x_arm_pivot + t17 + t3*y_arm_pivot
    return {
        "moment_gradient": [-t1 - t15 - t2*t3, -t15, -t14],
        "soil_x_gradient": [-t18, -t17, -t16],
        "heights": [t1 + t11 + t12*t13 + t2*t3 + t6 + t7*t8 + w_arm_anchor*y_boom_foot + w_arm_driven*y_boom_foot + w_arm_mass*y_boom_foot + w_arm_pivot*y_boom_foot + w_boom_anchor*y_boom_anchor + w_boom_driven*y_boom_foot + w_boom_foot*y_boom_foot + w_boom_mass*y_boom_foot + w_bucket_anchor*y_boom_foot + w_bucket_driven*y_boom_foot + w_bucket_mass*y_boom_foot + w_bucket_pivot*y_boom_foot + w_platform_mass*y_platform_mass + w_tip*y_boom_foot, t18 + y_boom_foot],
    }


def positions(angles: Any, constants: Any) -> dict[str, list[Any]]:
    """Each point's x and y."""
    q_boom, q_arm, q_bucket, q_rocker = angles
    x_boom_foot, y_boom_foot, w_boom_foot, x_arm_pivot, y_arm_pivot, w_arm_pivot, x_bucket_pivot, y_bucket_pivot, w_bucket_pivot, x_tip, y_tip, w_tip, x_platform_mass, y_platform_mass, w_platform_mass, x_boom_mass, y_boom_mass, w_boom_mass, x_arm_mass, y_arm_mass, w_arm_mass, x_bucket_mass, y_bucket_mass, w_bucket_mass, x_boom_anchor, y_boom_anchor, w_boom_anchor, x_boom_driven, y_boom_driven, w_boom_driven, x_arm_anchor, y_arm_anchor, w_arm_anchor, x_arm_driven, y_arm_driven, w_arm_driven, x_bucket_anchor, y_bucket_anchor, w_bucket_anchor, x_bucket_driven, y_bucket_driven, w_bucket_driven = constants
    t0 = cos(q_boom)
    t1 = sin(q_boom)
    t2 = t0*x_arm_pivot - t1*y_arm_pivot + x_boom_foot
    t3 = t0*y_arm_pivot + t1*x_arm_pivot + y_boom_foot
    t4 = q_arm + q_boom
    t5 = cos(t4)
    t6 = sin(t4)
    t7 = t2 + t5*x_bucket_pivot - t6*y_bucket_pivot
    t8 = t3 + t5*y_bucket_pivot + t6*x_bucket_pivot
    t9 = q_bucket + t4
    t10 = cos(t9)
    t11 = sin(t9)
    return {
        "boom_foot": [x_boom_foot, y_boom_foot],
        "arm_pivot": [t2, t3],
        "bucket_pivot": [t7, t8],
        "tip": [t10*x_tip - t11*y_tip + t7, t10*y_tip + t11*x_tip + t8],
        "platform_mass": [x_platform_mass, y_platform_mass],
        "boom_mass": [t0*x_boom_mass - t1*y_boom_mass + x_boom_foot, t0*y_boom_mass + t1*x_boom_mass + y_boom_foot],
        "arm_mass": [t2 + t5*x_arm_mass - t6*y_arm_mass, t3 + t5*y_arm_mass + t6*x_arm_mass],
        "bucket_mass": [t10*x_bucket_mass - t11*y_bucket_mass + t7, t10*y_bucket_mass + t11*x_bucket_mass + t8],
        "boom_anchor": [x_boom_anchor, y_boom_anchor],
        "boom_driven": [t0*x_boom_driven - t1*y_boom_driven + x_boom_foot, t0*y_boom_driven + t1*x_boom_driven + y_boom_foot],
        "arm_anchor": [t0*x_arm_anchor - t1*y_arm_anchor + x_boom_foot, t0*y_arm_anchor + t1*x_arm_anchor + y_boom_foot],
        "arm_driven": [t2 + t5*x_arm_driven - t6*y_arm_driven, t3 + t5*y_arm_driven + t6*x_arm_driven],
        "bucket_anchor": [t0*x_bucket_anchor - t1*y_bucket_anchor + x_boom_foot, t0*y_bucket_anchor + t1*x_bucket_anchor + y_boom_foot],
        "bucket_driven": [t10*x_bucket_driven - t11*y_bucket_driven + t7, t10*y_bucket_driven + t11*x_bucket_driven + t8],
    }


def jacobians(angles: Any, constants: Any) -> dict[str, list[Any]]:
    """Each point's ∂x/∂q, then its ∂y/∂q."""
    q_boom, q_arm, q_bucket, q_rocker = angles
    x_boom_foot, y_boom_foot, w_boom_foot, x_arm_pivot, y_arm_pivot, w_arm_pivot, x_bucket_pivot, y_bucket_pivot, w_bucket_pivot, x_tip, y_tip, w_tip, x_platform_mass, y_platform_mass, w_platform_mass, x_boom_mass, y_boom_mass, w_boom_mass, x_arm_mass, y_arm_mass, w_arm_mass, x_bucket_mass, y_bucket_mass, w_bucket_mass, x_boom_anchor, y_boom_anchor, w_boom_anchor, x_boom_driven, y_boom_driven, w_boom_driven, x_arm_anchor, y_arm_anchor, w_arm_anchor, x_arm_driven, y_arm_driven, w_arm_driven, x_bucket_anchor, y_bucket_anchor, w_bucket_anchor, x_bucket_driven, y_bucket_driven, w_bucket_driven = constants
    t0 = sin(q_boom)
    t1 = cos(q_boom)
    t2 = t0*x_arm_pivot + t1*y_arm_pivot
    t3 = -t0*y_arm_pivot + t1*x_arm_pivot
    t4 = q_arm + q_boom
    t5 = sin(t4)
    t6 = cos(t4)
    t7 = t5*x_bucket_pivot + t6*y_bucket_pivot
    t8 = t2 + t7
    t9 = -t5*y_bucket_pivot + t6*x_bucket_pivot
    t10 = t3 + t9
    t11 = q_bucket + t4
    t12 = sin(t11)
    t13 = cos(t11)
    t14 = t12*x_tip + t13*y_tip
    t15 = -t12*y_tip + t13*x_tip
    t16 = t5*x_arm_mass + t6*y_arm_mass
    t17 = -t5*y_arm_mass + t6*x_arm_mass
    t18 = t12*x_bucket_mass + t13*y_bucket_mass
    t19 = -t12*y_bucket_mass + t13*x_bucket_mass
    t20 = t5*x_arm_driven + t6*y_arm_driven
    t21 = -t5*y_arm_driven + t6*x_arm_driven
    t22 = t12*x_bucket_driven + t13*y_bucket_driven
    t23 = -t12*y_bucket_driven + t13*x_bucket_driven
    return {
        "boom_foot": [0, 0, 0, 0, 0, 0],
        "arm_pivot": [-t2, 0, 0, t3, 0, 0],
        "bucket_pivot": [-t8, -t7, 0, t10, t9, 0],
        "tip": [-t14 - t8, -t14 - t7, -t14, t10 + t15, t15 + t9, t15],
        "platform_mass": [0, 0, 0, 0, 0, 0],
        "boom_mass": [-t0*x_boom_mass - t1*y_boom_mass, 0, 0, -t0*y_boom_mass + t1*x_boom_mass, 0, 0],
        "arm_mass": [-t16 - t2, -t16, 0, t17 + t3, t17, 0],
        "bucket_mass": [-t18 - t8, -t18 - t7, -t18, t10 + t19, t19 + t9, t19],
        "boom_anchor": [0, 0, 0, 0, 0, 0],
        "boom_driven": [-t0*x_boom_driven - t1*y_boom_driven, 0, 0, -t0*y_boom_driven + t1*x_boom_driven, 0, 0],
        "arm_anchor": [-t0*x_arm_anchor - t1*y_arm_anchor, 0, 0, -t0*y_arm_anchor + t1*x_arm_anchor, 0, 0],
        "arm_driven": [-t2 - t20, -t20, 0, t21 + t3, t21, 0],
        "bucket_anchor": [-t0*x_bucket_anchor - t1*y_bucket_anchor, 0, 0, -t0*y_bucket_anchor + t1*x_bucket_anchor, 0, 0],
        "bucket_driven": [-t22 - t8, -t22 - t7, -t22, t10 + t23, t23 + t9, t23],
    }
