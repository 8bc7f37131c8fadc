"""Printed by symbolic.py. Do not edit."""
# fmt: off
# ruff: noqa: E501, RUF059

from typing import Any

from numpy import cos, sin, sqrt


def statics(angles: Any, constants: Any) -> dict[str, list[Any]]:
    """The positions and gradients that the principle of virtual work needs."""
    q_boom, q_arm, q_bucket, q_rocker = angles
    x_boom_foot, y_boom_foot, w_boom_foot, x_arm_pivot, y_arm_pivot, w_arm_pivot, x_bucket_pivot, y_bucket_pivot, w_bucket_pivot, x_tip, y_tip, w_tip, x_platform_mass, y_platform_mass, w_platform_mass, x_boom_mass, y_boom_mass, w_boom_mass, x_arm_mass, y_arm_mass, w_arm_mass, x_bucket_mass, y_bucket_mass, w_bucket_mass, x_rocker_pivot, y_rocker_pivot, w_rocker_pivot, x_joint, y_joint, w_joint, x_coupler_pin, y_coupler_pin, w_coupler_pin, x_rocker_mass, y_rocker_mass, w_rocker_mass, x_coupler_mass, y_coupler_mass, w_coupler_mass, x_boom_anchor, y_boom_anchor, w_boom_anchor, x_boom_driven, y_boom_driven, w_boom_driven, x_arm_anchor, y_arm_anchor, w_arm_anchor, x_arm_driven, y_arm_driven, w_arm_driven, x_bucket_anchor, y_bucket_anchor, w_bucket_anchor, x_bucket_driven, y_bucket_driven, w_bucket_driven = constants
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
    t26 = -x_rocker_pivot
    t27 = sin(q_rocker)
    t28 = t27*y_bucket_driven
    t29 = cos(q_rocker)
    t30 = -t26 - t28 + t29*x_bucket_driven - x_bucket_anchor
    t31 = t27*x_bucket_driven + t29*y_bucket_driven
    t32 = t31 - y_bucket_anchor + y_rocker_pivot
    t33 = t27*y_joint
    t34 = t27*x_joint
    t35 = t29*y_joint
    t36 = sin(q_bucket)
    t37 = cos(q_bucket)
    t38 = t36*x_coupler_pin + t37*y_coupler_pin
    t39 = t34 + t35 - t38 - y_bucket_pivot + y_rocker_pivot
    t40 = -t36*y_coupler_pin + t37*x_coupler_pin
    t41 = -t26 + t29*x_joint - t33 - t40 - x_bucket_pivot
    t42 = (-t38*t41 + t39*t40)/(t39*(t29*x_joint - t33) + t41*(-t34 - t35))
    t43 = t9*(w_arm_anchor*x_arm_anchor + w_arm_driven*x_arm_pivot + w_arm_mass*x_arm_pivot + w_arm_pivot*x_arm_pivot + w_boom_driven*x_boom_driven + w_boom_mass*x_boom_mass + w_bucket_anchor*x_arm_pivot + w_bucket_driven*x_arm_pivot + w_bucket_mass*x_arm_pivot + w_bucket_pivot*x_arm_pivot + w_coupler_mass*x_arm_pivot + w_coupler_pin*x_arm_pivot + w_joint*x_arm_pivot + w_rocker_mass*x_arm_pivot + w_rocker_pivot*x_arm_pivot + w_tip*x_arm_pivot)
    t44 = w_arm_anchor*y_arm_anchor + w_arm_driven*y_arm_pivot + w_arm_mass*y_arm_pivot + w_arm_pivot*y_arm_pivot + w_boom_driven*y_boom_driven + w_boom_mass*y_boom_mass + w_bucket_anchor*y_arm_pivot + w_bucket_driven*y_arm_pivot + w_bucket_mass*y_arm_pivot + w_bucket_pivot*y_arm_pivot + w_coupler_mass*y_arm_pivot + w_coupler_pin*y_arm_pivot + w_joint*y_arm_pivot + w_rocker_mass*y_arm_pivot + w_rocker_pivot*y_arm_pivot + w_tip*y_arm_pivot
    t45 = w_coupler_mass/2
    t46 = t5*(t45*x_bucket_pivot + t45*x_rocker_pivot + w_arm_driven*x_arm_driven + w_arm_mass*x_arm_mass + w_bucket_anchor*x_bucket_anchor + w_bucket_driven*x_rocker_pivot + w_bucket_mass*x_bucket_pivot + w_bucket_pivot*x_bucket_pivot + w_coupler_pin*x_bucket_pivot + w_joint*x_rocker_pivot + w_rocker_mass*x_rocker_pivot + w_rocker_pivot*x_rocker_pivot + w_tip*x_bucket_pivot)
    t47 = t45*y_bucket_pivot + t45*y_rocker_pivot + w_arm_driven*y_arm_driven + w_arm_mass*y_arm_mass + w_bucket_anchor*y_bucket_anchor + w_bucket_driven*y_rocker_pivot + w_bucket_mass*y_bucket_pivot + w_bucket_pivot*y_bucket_pivot + w_coupler_pin*y_bucket_pivot + w_joint*y_rocker_pivot + w_rocker_mass*y_rocker_pivot + w_rocker_pivot*y_rocker_pivot + w_tip*y_bucket_pivot
    t48 = q_rocker + t0
    t49 = (t45*x_joint + w_bucket_driven*x_bucket_driven + w_joint*x_joint + w_rocker_mass*x_rocker_mass)*cos(t48)
    t50 = t45*y_joint + w_bucket_driven*y_bucket_driven + w_joint*y_joint + w_rocker_mass*y_rocker_mass
    t51 = sin(t48)
    t52 = t49 - t50*t51
    t53 = t2*(t45*x_coupler_pin + w_bucket_mass*x_bucket_mass + w_coupler_pin*x_coupler_pin + w_tip*x_tip)
    t54 = t45*y_coupler_pin + w_bucket_mass*y_bucket_mass + w_coupler_pin*y_coupler_pin + w_tip*y_tip
    t55 = -t3*t54 + t53
    t56 = t46 - t47*t6 + t52 + t55
    t57 = t2*x_bucket_mass - t3*y_bucket_mass
    t58 = t57 + t7
    t59 = t11 + t58
    return {
        "tip": [t12 + x_boom_foot, t15 + y_boom_foot],
        "tip_x_gradient": [-t15, -t14, -t13],
        "tip_y_gradient": [t12, t8, t4],
        "length_gradients": [(-t17*t18 + t19*(-t16 + t9*x_boom_driven))/sqrt(t17**2 + t19**2), 0, 0, 0, (-t23*t24 + t25*(-t21 + t22*x_arm_driven))/sqrt(t23**2 + t25**2), 0, 0, 0, (-t30*t31*t42 + t32*t42*(-t28 + t29*x_bucket_driven))/sqrt(t30**2 + t32**2)],
        "energy_gradient": [-t10*t44 + t43 + t56, t56, t42*t52 + t55],
        "soil_y_gradient": [t59, t58, t57],
        "moments": [-t10*t44 - t3*t54 + t43 + t46 - t47*t6 + t49 - t50*t51 + t53 + w_arm_anchor*x_boom_foot + w_arm_driven*x_boom_foot + w_arm_mass*x_boom_foot + w_arm_pivot*x_boom_foot + w_boom_anchor*x_boom_anchor + w_boom_driven*x_boom_foot + w_boom_foot*x_boom_foot + w_boom_mass*x_boom_foot + w_bucket_anchor*x_boom_foot + w_bucket_driven*x_boom_foot + w_bucket_mass*x_boom_foot + w_bucket_pivot*x_boom_foot + w_coupler_mass*x_boom_foot + w_coupler_pin*x_boom_foot + w_joint*x_boom_foot + w_platform_mass*x_platform_mass + w_rocker_mass*x_boom_foot + w_rocker_pivot*x_boom_foot + w_tip*x_boom_foot, t59 + x_boom_foot],
    }


def tilted(angles: Any, constants: Any) -> dict[str, list[Any]]:
    """What ``statics`` leaves out: the terms that count once gravity has a part along x or z."""
    q_boom, q_arm, q_bucket, q_rocker = angles
    x_boom_foot, y_boom_foot, w_boom_foot, x_arm_pivot, y_arm_pivot, w_arm_pivot, x_bucket_pivot, y_bucket_pivot, w_bucket_pivot, x_tip, y_tip, w_tip, x_platform_mass, y_platform_mass, w_platform_mass, x_boom_mass, y_boom_mass, w_boom_mass, x_arm_mass, y_arm_mass, w_arm_mass, x_bucket_mass, y_bucket_mass, w_bucket_mass, x_rocker_pivot, y_rocker_pivot, w_rocker_pivot, x_joint, y_joint, w_joint, x_coupler_pin, y_coupler_pin, w_coupler_pin, x_rocker_mass, y_rocker_mass, w_rocker_mass, x_coupler_mass, y_coupler_mass, w_coupler_mass, x_boom_anchor, y_boom_anchor, w_boom_anchor, x_boom_driven, y_boom_driven, w_boom_driven, x_arm_anchor, y_arm_anchor, w_arm_anchor, x_arm_driven, y_arm_driven, w_arm_driven, x_bucket_anchor, y_bucket_anchor, w_bucket_anchor, x_bucket_driven, y_bucket_driven, w_bucket_driven = constants
    t0 = sin(q_boom)
    t1 = t0*(w_arm_anchor*x_arm_anchor + w_arm_driven*x_arm_pivot + w_arm_mass*x_arm_pivot + w_arm_pivot*x_arm_pivot + w_boom_driven*x_boom_driven + w_boom_mass*x_boom_mass + w_bucket_anchor*x_arm_pivot + w_bucket_driven*x_arm_pivot + w_bucket_mass*x_arm_pivot + w_bucket_pivot*x_arm_pivot + w_coupler_mass*x_arm_pivot + w_coupler_pin*x_arm_pivot + w_joint*x_arm_pivot + w_rocker_mass*x_arm_pivot + w_rocker_pivot*x_arm_pivot + w_tip*x_arm_pivot)
    t2 = w_arm_anchor*y_arm_anchor + w_arm_driven*y_arm_pivot + w_arm_mass*y_arm_pivot + w_arm_pivot*y_arm_pivot + w_boom_driven*y_boom_driven + w_boom_mass*y_boom_mass + w_bucket_anchor*y_arm_pivot + w_bucket_driven*y_arm_pivot + w_bucket_mass*y_arm_pivot + w_bucket_pivot*y_arm_pivot + w_coupler_mass*y_arm_pivot + w_coupler_pin*y_arm_pivot + w_joint*y_arm_pivot + w_rocker_mass*y_arm_pivot + w_rocker_pivot*y_arm_pivot + w_tip*y_arm_pivot
    t3 = cos(q_boom)
    t4 = w_coupler_mass/2
    t5 = t4*y_coupler_pin + w_bucket_mass*y_bucket_mass + w_coupler_pin*y_coupler_pin + w_tip*y_tip
    t6 = -t5
    t7 = q_arm + q_boom
    t8 = q_bucket + t7
    t9 = cos(t8)
    t10 = t4*y_bucket_pivot + t4*y_rocker_pivot + w_arm_driven*y_arm_driven + w_arm_mass*y_arm_mass + w_bucket_anchor*y_bucket_anchor + w_bucket_driven*y_rocker_pivot + w_bucket_mass*y_bucket_pivot + w_bucket_pivot*y_bucket_pivot + w_coupler_pin*y_bucket_pivot + w_joint*y_rocker_pivot + w_rocker_mass*y_rocker_pivot + w_rocker_pivot*y_rocker_pivot + w_tip*y_bucket_pivot
    t11 = cos(t7)
    t12 = q_rocker + t7
    t13 = (t4*x_joint + w_bucket_driven*x_bucket_driven + w_joint*x_joint + w_rocker_mass*x_rocker_mass)*sin(t12)
    t14 = t4*y_joint + w_bucket_driven*y_bucket_driven + w_joint*y_joint + w_rocker_mass*y_rocker_mass
    t15 = cos(t12)
    t16 = t13 + t14*t15
    t17 = sin(t8)
    t18 = t17*(t4*x_coupler_pin + w_bucket_mass*x_bucket_mass + w_coupler_pin*x_coupler_pin + w_tip*x_tip)
    t19 = sin(t7)
    t20 = t18 + t19*(t4*x_bucket_pivot + t4*x_rocker_pivot + w_arm_driven*x_arm_driven + w_arm_mass*x_arm_mass + w_bucket_anchor*x_bucket_anchor + w_bucket_driven*x_rocker_pivot + w_bucket_mass*x_bucket_pivot + w_bucket_pivot*x_bucket_pivot + w_coupler_pin*x_bucket_pivot + w_joint*x_rocker_pivot + w_rocker_mass*x_rocker_pivot + w_rocker_pivot*x_rocker_pivot + w_tip*x_bucket_pivot)
    t21 = t10*t11 + t16 + t20 - t6*t9
    t22 = cos(q_rocker)
    t23 = sin(q_rocker)
    t24 = t23*y_joint
    t25 = t23*x_joint
    t26 = t22*y_joint
    t27 = sin(q_bucket)
    t28 = cos(q_bucket)
    t29 = t27*x_coupler_pin + t28*y_coupler_pin
    t30 = t25 + t26 - t29 - y_bucket_pivot + y_rocker_pivot
    t31 = -t27*y_coupler_pin + t28*x_coupler_pin
    t32 = t22*x_joint - t24 - t31 - x_bucket_pivot + x_rocker_pivot
    t33 = t17*x_bucket_mass + t9*y_bucket_mass
    t34 = t11*y_bucket_pivot + t19*x_bucket_pivot + t33
    t35 = t0*x_arm_pivot + t3*y_arm_pivot + t34
    return {
        "moment_gradient": [-t1 - t2*t3 - t21, -t21, -t16*(-t29*t32 + t30*t31)/(t30*(t22*x_joint - t24) + t32*(-t25 - t26)) - t18 + t6*t9],
        "soil_x_gradient": [-t35, -t34, -t33],
        "heights": [t1 + t10*t11 + t13 + t14*t15 + t2*t3 + t20 + t5*t9 + w_arm_anchor*y_boom_foot + w_arm_driven*y_boom_foot + w_arm_mass*y_boom_foot + w_arm_pivot*y_boom_foot + w_boom_anchor*y_boom_anchor + w_boom_driven*y_boom_foot + w_boom_foot*y_boom_foot + w_boom_mass*y_boom_foot + w_bucket_anchor*y_boom_foot + w_bucket_driven*y_boom_foot + w_bucket_mass*y_boom_foot + w_bucket_pivot*y_boom_foot + w_coupler_mass*y_boom_foot + w_coupler_pin*y_boom_foot + w_joint*y_boom_foot + w_platform_mass*y_platform_mass + w_rocker_mass*y_boom_foot + w_rocker_pivot*y_boom_foot + w_tip*y_boom_foot, t35 + y_boom_foot],
    }


def positions(angles: Any, constants: Any) -> dict[str, list[Any]]:
    """Each point's x and y."""
    q_boom, q_arm, q_bucket, q_rocker = angles
    x_boom_foot, y_boom_foot, w_boom_foot, x_arm_pivot, y_arm_pivot, w_arm_pivot, x_bucket_pivot, y_bucket_pivot, w_bucket_pivot, x_tip, y_tip, w_tip, x_platform_mass, y_platform_mass, w_platform_mass, x_boom_mass, y_boom_mass, w_boom_mass, x_arm_mass, y_arm_mass, w_arm_mass, x_bucket_mass, y_bucket_mass, w_bucket_mass, x_rocker_pivot, y_rocker_pivot, w_rocker_pivot, x_joint, y_joint, w_joint, x_coupler_pin, y_coupler_pin, w_coupler_pin, x_rocker_mass, y_rocker_mass, w_rocker_mass, x_coupler_mass, y_coupler_mass, w_coupler_mass, x_boom_anchor, y_boom_anchor, w_boom_anchor, x_boom_driven, y_boom_driven, w_boom_driven, x_arm_anchor, y_arm_anchor, w_arm_anchor, x_arm_driven, y_arm_driven, w_arm_driven, x_bucket_anchor, y_bucket_anchor, w_bucket_anchor, x_bucket_driven, y_bucket_driven, w_bucket_driven = constants
    t0 = cos(q_boom)
    t1 = sin(q_boom)
    t2 = t0*x_arm_pivot - t1*y_arm_pivot + x_boom_foot
    t3 = t0*y_arm_pivot + t1*x_arm_pivot + y_boom_foot
    t4 = q_arm + q_boom
    t5 = cos(t4)
    t6 = t5*x_bucket_pivot
    t7 = sin(t4)
    t8 = t7*y_bucket_pivot
    t9 = t2 + t6 - t8
    t10 = t7*x_bucket_pivot
    t11 = t5*y_bucket_pivot
    t12 = t10 + t11 + t3
    t13 = q_bucket + t4
    t14 = cos(t13)
    t15 = sin(t13)
    t16 = t5*x_rocker_pivot
    t17 = t7*y_rocker_pivot
    t18 = t16 - t17 + t2
    t19 = t7*x_rocker_pivot
    t20 = t5*y_rocker_pivot
    t21 = t19 + t20 + t3
    t22 = q_rocker + t4
    t23 = cos(t22)
    t24 = t23*x_joint
    t25 = sin(t22)
    t26 = t25*y_joint
    t27 = t25*x_joint
    t28 = t23*y_joint
    t29 = t14*x_coupler_pin
    t30 = t15*y_coupler_pin
    t31 = t15*x_coupler_pin
    t32 = t14*y_coupler_pin
    return {
        "boom_foot": [x_boom_foot, y_boom_foot],
        "arm_pivot": [t2, t3],
        "bucket_pivot": [t9, t12],
        "tip": [t14*x_tip - t15*y_tip + t9, t12 + t14*y_tip + t15*x_tip],
        "platform_mass": [x_platform_mass, y_platform_mass],
        "boom_mass": [t0*x_boom_mass - t1*y_boom_mass + x_boom_foot, t0*y_boom_mass + t1*x_boom_mass + y_boom_foot],
        "arm_mass": [t2 + t5*x_arm_mass - t7*y_arm_mass, t3 + t5*y_arm_mass + t7*x_arm_mass],
        "bucket_mass": [t14*x_bucket_mass - t15*y_bucket_mass + t9, t12 + t14*y_bucket_mass + t15*x_bucket_mass],
        "rocker_pivot": [t18, t21],
        "joint": [t18 + t24 - t26, t21 + t27 + t28],
        "coupler_pin": [t29 - t30 + t9, t12 + t31 + t32],
        "rocker_mass": [t18 + t23*x_rocker_mass - t25*y_rocker_mass, t21 + t23*y_rocker_mass + t25*x_rocker_mass],
        "coupler_mass": [t16/2 - t17/2 + t2 + t24/2 - t26/2 + t29/2 - t30/2 + t6/2 - t8/2, t10/2 + t11/2 + t19/2 + t20/2 + t27/2 + t28/2 + t3 + t31/2 + t32/2],
        "boom_anchor": [x_boom_anchor, y_boom_anchor],
        "boom_driven": [t0*x_boom_driven - t1*y_boom_driven + x_boom_foot, t0*y_boom_driven + t1*x_boom_driven + y_boom_foot],
        "arm_anchor": [t0*x_arm_anchor - t1*y_arm_anchor + x_boom_foot, t0*y_arm_anchor + t1*x_arm_anchor + y_boom_foot],
        "arm_driven": [t2 + t5*x_arm_driven - t7*y_arm_driven, t3 + t5*y_arm_driven + t7*x_arm_driven],
        "bucket_anchor": [t2 + t5*x_bucket_anchor - t7*y_bucket_anchor, t3 + t5*y_bucket_anchor + t7*x_bucket_anchor],
        "bucket_driven": [t18 + t23*x_bucket_driven - t25*y_bucket_driven, t21 + t23*y_bucket_driven + t25*x_bucket_driven],
    }


def jacobians(angles: Any, constants: Any) -> dict[str, list[Any]]:
    """Each point's ∂x/∂q, then its ∂y/∂q."""
    q_boom, q_arm, q_bucket, q_rocker = angles
    x_boom_foot, y_boom_foot, w_boom_foot, x_arm_pivot, y_arm_pivot, w_arm_pivot, x_bucket_pivot, y_bucket_pivot, w_bucket_pivot, x_tip, y_tip, w_tip, x_platform_mass, y_platform_mass, w_platform_mass, x_boom_mass, y_boom_mass, w_boom_mass, x_arm_mass, y_arm_mass, w_arm_mass, x_bucket_mass, y_bucket_mass, w_bucket_mass, x_rocker_pivot, y_rocker_pivot, w_rocker_pivot, x_joint, y_joint, w_joint, x_coupler_pin, y_coupler_pin, w_coupler_pin, x_rocker_mass, y_rocker_mass, w_rocker_mass, x_coupler_mass, y_coupler_mass, w_coupler_mass, x_boom_anchor, y_boom_anchor, w_boom_anchor, x_boom_driven, y_boom_driven, w_boom_driven, x_arm_anchor, y_arm_anchor, w_arm_anchor, x_arm_driven, y_arm_driven, w_arm_driven, x_bucket_anchor, y_bucket_anchor, w_bucket_anchor, x_bucket_driven, y_bucket_driven, w_bucket_driven = constants
    t0 = sin(q_boom)
    t1 = cos(q_boom)
    t2 = t0*x_arm_pivot + t1*y_arm_pivot
    t3 = -t0*y_arm_pivot + t1*x_arm_pivot
    t4 = q_arm + q_boom
    t5 = sin(t4)
    t6 = t5*x_bucket_pivot
    t7 = cos(t4)
    t8 = t7*y_bucket_pivot
    t9 = t6 + t8
    t10 = t2 + t9
    t11 = t7*x_bucket_pivot
    t12 = t5*y_bucket_pivot
    t13 = t11 - t12
    t14 = t13 + t3
    t15 = q_bucket + t4
    t16 = sin(t15)
    t17 = cos(t15)
    t18 = t16*x_tip + t17*y_tip
    t19 = -t16*y_tip + t17*x_tip
    t20 = t5*x_arm_mass + t7*y_arm_mass
    t21 = -t5*y_arm_mass + t7*x_arm_mass
    t22 = t16*x_bucket_mass + t17*y_bucket_mass
    t23 = -t16*y_bucket_mass + t17*x_bucket_mass
    t24 = t5*x_rocker_pivot
    t25 = t7*y_rocker_pivot
    t26 = t24 + t25
    t27 = t2 + t26
    t28 = t7*x_rocker_pivot
    t29 = t5*y_rocker_pivot
    t30 = t28 - t29
    t31 = t3 + t30
    t32 = q_rocker + t4
    t33 = sin(t32)
    t34 = t33*x_joint
    t35 = cos(t32)
    t36 = t35*y_joint
    t37 = t34 + t36
    t38 = cos(q_rocker)
    t39 = sin(q_rocker)
    t40 = t39*y_joint
    t41 = t39*x_joint
    t42 = t38*y_joint
    t43 = sin(q_bucket)
    t44 = cos(q_bucket)
    t45 = t43*x_coupler_pin + t44*y_coupler_pin
    t46 = t41 + t42 - t45 - y_bucket_pivot + y_rocker_pivot
    t47 = -t43*y_coupler_pin + t44*x_coupler_pin
    t48 = t38*x_joint - t40 - t47 - x_bucket_pivot + x_rocker_pivot
    t49 = 1/(t46*(t38*x_joint - t40) + t48*(-t41 - t42))
    t50 = -t45*t48 + t46*t47
    t51 = t49*t50
    t52 = t35*x_joint
    t53 = t33*y_joint
    t54 = t52 - t53
    t55 = t16*x_coupler_pin
    t56 = t17*y_coupler_pin
    t57 = t55 + t56
    t58 = t17*x_coupler_pin
    t59 = t16*y_coupler_pin
    t60 = t58 - t59
    t61 = t33*x_rocker_mass + t35*y_rocker_mass
    t62 = -t33*y_rocker_mass + t35*x_rocker_mass
    t63 = t34/2 + t36/2
    t64 = t55/2 + t56/2
    t65 = t24/2 + t25/2 + t6/2 + t63 + t64 + t8/2
    t66 = t52/2 - t53/2
    t67 = t58/2 - t59/2
    t68 = t11/2 - t12/2 + t28/2 - t29/2 + t66 + t67
    t69 = t5*x_arm_driven + t7*y_arm_driven
    t70 = -t5*y_arm_driven + t7*x_arm_driven
    t71 = t5*x_bucket_anchor + t7*y_bucket_anchor
    t72 = -t5*y_bucket_anchor + t7*x_bucket_anchor
    t73 = t33*x_bucket_driven + t35*y_bucket_driven
    t74 = -t33*y_bucket_driven + t35*x_bucket_driven
    return {
        "boom_foot": [0, 0, 0, 0, 0, 0],
        "arm_pivot": [-t2, 0, 0, t3, 0, 0],
        "bucket_pivot": [-t10, -t9, 0, t14, t13, 0],
        "tip": [-t10 - t18, -t18 - t9, -t18, t14 + t19, t13 + t19, t19],
        "platform_mass": [0, 0, 0, 0, 0, 0],
        "boom_mass": [-t0*x_boom_mass - t1*y_boom_mass, 0, 0, -t0*y_boom_mass + t1*x_boom_mass, 0, 0],
        "arm_mass": [-t2 - t20, -t20, 0, t21 + t3, t21, 0],
        "bucket_mass": [-t10 - t22, -t22 - t9, -t22, t14 + t23, t13 + t23, t23],
        "rocker_pivot": [-t27, -t26, 0, t31, t30, 0],
        "joint": [-t27 - t37, -t26 - t37, -t37*t51, t31 + t54, t30 + t54, t51*t54],
        "coupler_pin": [-t10 - t57, -t57 - t9, -t57, t14 + t60, t13 + t60, t60],
        "rocker_mass": [-t27 - t61, -t26 - t61, -t51*t61, t31 + t62, t30 + t62, t51*t62],
        "coupler_mass": [-t2 - t65, -t65, -t49*t50*t63 - t64, t3 + t68, t68, t51*t66 + t67],
        "boom_anchor": [0, 0, 0, 0, 0, 0],
        "boom_driven": [-t0*x_boom_driven - t1*y_boom_driven, 0, 0, -t0*y_boom_driven + t1*x_boom_driven, 0, 0],
        "arm_anchor": [-t0*x_arm_anchor - t1*y_arm_anchor, 0, 0, -t0*y_arm_anchor + t1*x_arm_anchor, 0, 0],
        "arm_driven": [-t2 - t69, -t69, 0, t3 + t70, t70, 0],
        "bucket_anchor": [-t2 - t71, -t71, 0, t3 + t72, t72, 0],
        "bucket_driven": [-t27 - t73, -t26 - t73, -t51*t73, t31 + t74, t30 + t74, t51*t74],
    }
