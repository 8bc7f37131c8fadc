"""Printed by symbolic.py. Do not edit."""
# fmt: off
# ruff: noqa: E501, RUF059

from typing import Any

from numpy import cos, sin, sqrt


def statics(angles: Any, constants: Any) -> dict[str, list[Any]]:
    """The positions and gradients that the principle of virtual work needs."""
    q_boom, q_arm, q_bucket, q_rocker = angles
    x_boom_foot, y_boom_foot, w_boom_foot, x_arm_pivot, y_arm_pivot, w_arm_pivot, x_bucket_pivot, y_bucket_pivot, w_bucket_pivot, x_tip, y_tip, w_tip, x_platform_mass, y_platform_mass, w_platform_mass, x_boom_mass, y_boom_mass, w_boom_mass, x_arm_mass, y_arm_mass, w_arm_mass, x_bucket_mass, y_bucket_mass, w_bucket_mass, x_boom_anchor, y_boom_anchor, w_boom_anchor, x_boom_driven, y_boom_driven, w_boom_driven, x_arm_anchor, y_arm_anchor, w_arm_anchor, x_arm_driven, y_arm_driven, w_arm_driven, x_bucket_anchor, y_bucket_anchor, w_bucket_anchor, x_bucket_driven, y_bucket_driven, w_bucket_driven = constants
    t0 = cos(q_boom)
    t1 = sin(q_boom)
    t2 = t0*x_arm_pivot - t1*y_arm_pivot
    t3 = t2 + x_boom_foot
    t4 = q_arm + q_boom
    t5 = q_bucket + t4
    t6 = cos(t5)
    t7 = sin(t5)
    t8 = t6*x_tip - t7*y_tip
    t9 = cos(t4)
    t10 = sin(t4)
    t11 = -t10*y_bucket_pivot + t9*x_bucket_pivot
    t12 = t11 + t8
    t13 = t12 + t3
    t14 = t6*y_tip + t7*x_tip
    t15 = t10*x_bucket_pivot + t14 + t9*y_bucket_pivot
    t16 = t0*y_arm_pivot + t1*x_arm_pivot + t15
    t17 = t12 + t2
    t18 = t1*y_boom_driven
    t19 = t0*x_boom_driven - t18 - x_boom_anchor + x_boom_foot
    t20 = t0*y_boom_driven + t1*x_boom_driven
    t21 = t20 - y_boom_anchor + y_boom_foot
    t22 = t0*x_boom_driven - t18
    t23 = sin(q_arm)
    t24 = t23*y_arm_driven
    t25 = cos(q_arm)
    t26 = -t24 + t25*x_arm_driven - x_arm_anchor + x_arm_pivot
    t27 = t23*x_arm_driven + t25*y_arm_driven
    t28 = t27 - y_arm_anchor + y_arm_pivot
    t29 = q_arm + q_bucket
    t30 = cos(t29)
    t31 = sin(t29)
    t32 = t30*x_bucket_driven - t31*y_bucket_driven
    t33 = -t23*y_bucket_pivot + t25*x_bucket_pivot + t32
    t34 = t33 + x_arm_pivot - x_bucket_anchor
    t35 = t30*y_bucket_driven + t31*x_bucket_driven
    t36 = t23*x_bucket_pivot + t25*y_bucket_pivot + t35
    t37 = t36 + y_arm_pivot - y_bucket_anchor
    t38 = 1/sqrt(t34**2 + t37**2)
    t39 = t0*x_arm_anchor - t1*y_arm_anchor
    t40 = -t10*y_arm_driven + t9*x_arm_driven
    t41 = -t10*y_arm_mass + t9*x_arm_mass
    t42 = t0*x_boom_mass - t1*y_boom_mass
    t43 = t0*x_bucket_anchor - t1*y_bucket_anchor
    t44 = t6*x_bucket_driven - t7*y_bucket_driven
    t45 = t11 + t2
    t46 = t6*x_bucket_mass - t7*y_bucket_mass
    t47 = t45 + t46
    t48 = t11 + t44
    t49 = t11 + t46
    t50 = t3 + t49
    return {
        "tip": [t13, t16 + y_boom_foot],
        "tip_x_gradient": [-t16, -t15, -t14],
        "tip_y_gradient": [t17, t12, t8],
        "length_gradients": [(-t19*t20 + t21*t22)/sqrt(t19**2 + t21**2), 0, 0, 0, (-t26*t27 + t28*(-t24 + t25*x_arm_driven))/sqrt(t26**2 + t28**2), 0, 0, t38*(t33*t37 - t34*t36), t38*(t32*t37 - t34*t35)],
        "energy_gradient": [t17*w_tip + t2*w_arm_pivot + t22*w_boom_driven + t39*w_arm_anchor + t42*w_boom_mass + t43*w_bucket_anchor + t45*w_bucket_pivot + t47*w_bucket_mass + w_arm_driven*(t2 + t40) + w_arm_mass*(t2 + t41) + w_bucket_driven*(t44 + t45), t11*w_bucket_pivot + t12*w_tip + t40*w_arm_driven + t41*w_arm_mass + t48*w_bucket_driven + t49*w_bucket_mass, t44*w_bucket_driven + t46*w_bucket_mass + t8*w_tip],
        "soil_y_gradient": [t47, t49, t46],
        "moments": [t13*w_tip + t3*w_arm_pivot + t50*w_bucket_mass + w_arm_anchor*(t39 + x_boom_foot) + w_arm_driven*(t3 + t40) + w_arm_mass*(t3 + t41) + w_boom_anchor*x_boom_anchor + w_boom_driven*(t22 + x_boom_foot) + w_boom_foot*x_boom_foot + w_boom_mass*(t42 + x_boom_foot) + w_bucket_anchor*(t43 + x_boom_foot) + w_bucket_driven*(t3 + t48) + w_bucket_pivot*(t11 + t3) + w_platform_mass*x_platform_mass, t50],
    }


def tilted(angles: Any, constants: Any) -> dict[str, list[Any]]:
    """What ``statics`` leaves out: the terms that count once gravity has a part along x or z."""
    q_boom, q_arm, q_bucket, q_rocker = angles
    x_boom_foot, y_boom_foot, w_boom_foot, x_arm_pivot, y_arm_pivot, w_arm_pivot, x_bucket_pivot, y_bucket_pivot, w_bucket_pivot, x_tip, y_tip, w_tip, x_platform_mass, y_platform_mass, w_platform_mass, x_boom_mass, y_boom_mass, w_boom_mass, x_arm_mass, y_arm_mass, w_arm_mass, x_bucket_mass, y_bucket_mass, w_bucket_mass, x_boom_anchor, y_boom_anchor, w_boom_anchor, x_boom_driven, y_boom_driven, w_boom_driven, x_arm_anchor, y_arm_anchor, w_arm_anchor, x_arm_driven, y_arm_driven, w_arm_driven, x_bucket_anchor, y_bucket_anchor, w_bucket_anchor, x_bucket_driven, y_bucket_driven, w_bucket_driven = constants
    t0 = sin(q_boom)
    t1 = cos(q_boom)
    t2 = t0*x_arm_anchor + t1*y_arm_anchor
    t3 = t0*x_arm_pivot + t1*y_arm_pivot
    t4 = q_arm + q_boom
    t5 = sin(t4)
    t6 = cos(t4)
    t7 = t5*x_arm_driven + t6*y_arm_driven
    t8 = t5*x_arm_mass + t6*y_arm_mass
    t9 = t0*x_boom_driven + t1*y_boom_driven
    t10 = t0*x_boom_mass + t1*y_boom_mass
    t11 = t0*x_bucket_anchor + t1*y_bucket_anchor
    t12 = q_bucket + t4
    t13 = sin(t12)
    t14 = cos(t12)
    t15 = t13*x_bucket_driven + t14*y_bucket_driven
    t16 = t5*x_bucket_pivot + t6*y_bucket_pivot
    t17 = t16 + t3
    t18 = t13*x_bucket_mass + t14*y_bucket_mass
    t19 = -t17 - t18
    t20 = t13*x_tip + t14*y_tip
    t21 = t15 + t16
    t22 = t16 + t18
    t23 = -t22
    t24 = t16 + t20
    t25 = -t18
    t26 = t3 + y_boom_foot
    t27 = t22 + t26
    return {
        "moment_gradient": [-t10*w_boom_mass - t11*w_bucket_anchor - t17*w_bucket_pivot + t19*w_bucket_mass - t2*w_arm_anchor - t3*w_arm_pivot - t9*w_boom_driven + w_arm_driven*(-t3 - t7) + w_arm_mass*(-t3 - t8) + w_bucket_driven*(-t15 - t17) + w_tip*(-t17 - t20), -t16*w_bucket_pivot - t21*w_bucket_driven + t23*w_bucket_mass - t24*w_tip - t7*w_arm_driven - t8*w_arm_mass, -t15*w_bucket_driven - t20*w_tip + t25*w_bucket_mass],
        "soil_x_gradient": [t19, t23, t25],
        "heights": [t26*w_arm_pivot + t27*w_bucket_mass + w_arm_anchor*(t2 + y_boom_foot) + w_arm_driven*(t26 + t7) + w_arm_mass*(t26 + t8) + w_boom_anchor*y_boom_anchor + w_boom_driven*(t9 + y_boom_foot) + w_boom_foot*y_boom_foot + w_boom_mass*(t10 + y_boom_foot) + w_bucket_anchor*(t11 + y_boom_foot) + w_bucket_driven*(t21 + t26) + w_bucket_pivot*(t16 + t26) + w_platform_mass*y_platform_mass + w_tip*(t24 + t26), t27],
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
