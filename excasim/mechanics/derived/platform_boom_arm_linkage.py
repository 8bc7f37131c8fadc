"""Printed by symbolic.py. Do not edit."""
# fmt: off
# ruff: noqa: E501, RUF059

from typing import Any

from numpy import cos, sin, sqrt


def statics(angles: Any, constants: Any) -> dict[str, list[Any]]:
    """The positions and gradients that the principle of virtual work needs."""
    q_boom, q_arm, q_bucket, q_rocker = angles
    x_boom_foot, y_boom_foot, w_boom_foot, x_arm_pivot, y_arm_pivot, w_arm_pivot, x_bucket_pivot, y_bucket_pivot, w_bucket_pivot, x_tip, y_tip, w_tip, x_platform_mass, y_platform_mass, w_platform_mass, x_boom_mass, y_boom_mass, w_boom_mass, x_arm_mass, y_arm_mass, w_arm_mass, x_bucket_mass, y_bucket_mass, w_bucket_mass, x_rocker_pivot, y_rocker_pivot, w_rocker_pivot, x_joint, y_joint, w_joint, x_coupler_pin, y_coupler_pin, w_coupler_pin, x_rocker_mass, y_rocker_mass, w_rocker_mass, x_coupler_mass, y_coupler_mass, w_coupler_mass, x_boom_anchor, y_boom_anchor, w_boom_anchor, x_boom_driven, y_boom_driven, w_boom_driven, x_arm_anchor, y_arm_anchor, w_arm_anchor, x_arm_driven, y_arm_driven, w_arm_driven, x_bucket_anchor, y_bucket_anchor, w_bucket_anchor, x_bucket_driven, y_bucket_driven, w_bucket_driven = constants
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
    t10 = t9*x_bucket_pivot
    t11 = sin(t4)
    t12 = t11*y_bucket_pivot
    t13 = t10 - t12
    t14 = t13 + t8
    t15 = t14 + t3
    t16 = t6*y_tip + t7*x_tip
    t17 = t11*x_bucket_pivot + t16 + t9*y_bucket_pivot
    t18 = t0*y_arm_pivot + t1*x_arm_pivot + t17
    t19 = t14 + t2
    t20 = t1*y_boom_driven
    t21 = t0*x_boom_driven - t20 - x_boom_anchor + x_boom_foot
    t22 = t0*y_boom_driven + t1*x_boom_driven
    t23 = t22 - y_boom_anchor + y_boom_foot
    t24 = t0*x_boom_driven - t20
    t25 = sin(q_arm)
    t26 = t25*y_arm_driven
    t27 = cos(q_arm)
    t28 = -t26 + t27*x_arm_driven - x_arm_anchor + x_arm_pivot
    t29 = t25*x_arm_driven + t27*y_arm_driven
    t30 = t29 - y_arm_anchor + y_arm_pivot
    t31 = -x_rocker_pivot
    t32 = sin(q_rocker)
    t33 = t32*y_bucket_driven
    t34 = cos(q_rocker)
    t35 = -t31 - t33 + t34*x_bucket_driven - x_bucket_anchor
    t36 = t32*x_bucket_driven + t34*y_bucket_driven
    t37 = t36 - y_bucket_anchor + y_rocker_pivot
    t38 = t32*y_joint
    t39 = t32*x_joint
    t40 = t34*y_joint
    t41 = sin(q_bucket)
    t42 = cos(q_bucket)
    t43 = t41*x_coupler_pin + t42*y_coupler_pin
    t44 = t39 + t40 - t43 - y_bucket_pivot + y_rocker_pivot
    t45 = -t41*y_coupler_pin + t42*x_coupler_pin
    t46 = -t31 + t34*x_joint - t38 - t45 - x_bucket_pivot
    t47 = (-t43*t46 + t44*t45)/(t44*(t34*x_joint - t38) + t46*(-t39 - t40))
    t48 = t0*x_arm_anchor - t1*y_arm_anchor
    t49 = -t11*y_arm_driven + t9*x_arm_driven
    t50 = -t11*y_arm_mass + t9*x_arm_mass
    t51 = t0*x_boom_mass - t1*y_boom_mass
    t52 = -t11*y_bucket_anchor + t9*x_bucket_anchor
    t53 = q_rocker + t4
    t54 = cos(t53)
    t55 = sin(t53)
    t56 = t54*x_bucket_driven - t55*y_bucket_driven
    t57 = t9*x_rocker_pivot
    t58 = t11*y_rocker_pivot
    t59 = t57 - t58
    t60 = t2 + t59
    t61 = t6*x_bucket_mass - t7*y_bucket_mass
    t62 = t13 + t2
    t63 = t61 + t62
    t64 = t6*x_coupler_pin
    t65 = t7*y_coupler_pin
    t66 = t64/2 - t65/2
    t67 = t54*x_joint
    t68 = t55*y_joint
    t69 = t67/2 - t68/2
    t70 = t10/2 - t12/2 + t57/2 - t58/2 + t66 + t69
    t71 = t64 - t65
    t72 = t67 - t68
    t73 = t54*x_rocker_mass - t55*y_rocker_mass
    t74 = t56 + t59
    t75 = t13 + t61
    t76 = t13 + t71
    t77 = t59 + t72
    t78 = t59 + t73
    t79 = t3 + t75
    return {
        "tip": [t15, t18 + y_boom_foot],
        "tip_x_gradient": [-t18, -t17, -t16],
        "tip_y_gradient": [t19, t14, t8],
        "length_gradients": [(-t21*t22 + t23*t24)/sqrt(t21**2 + t23**2), 0, 0, 0, (-t28*t29 + t30*(-t26 + t27*x_arm_driven))/sqrt(t28**2 + t30**2), 0, 0, 0, (-t35*t36*t47 + t37*t47*(-t33 + t34*x_bucket_driven))/sqrt(t35**2 + t37**2)],
        "energy_gradient": [t19*w_tip + t2*w_arm_pivot + t24*w_boom_driven + t48*w_arm_anchor + t51*w_boom_mass + t60*w_rocker_pivot + t62*w_bucket_pivot + t63*w_bucket_mass + w_arm_driven*(t2 + t49) + w_arm_mass*(t2 + t50) + w_bucket_anchor*(t2 + t52) + w_bucket_driven*(t56 + t60) + w_coupler_mass*(t2 + t70) + w_coupler_pin*(t62 + t71) + w_joint*(t60 + t72) + w_rocker_mass*(t60 + t73), t13*w_bucket_pivot + t14*w_tip + t49*w_arm_driven + t50*w_arm_mass + t52*w_bucket_anchor + t59*w_rocker_pivot + t70*w_coupler_mass + t74*w_bucket_driven + t75*w_bucket_mass + t76*w_coupler_pin + t77*w_joint + t78*w_rocker_mass, t47*(t56*w_bucket_driven + t69*w_coupler_mass + t72*w_joint + t73*w_rocker_mass) + t61*w_bucket_mass + t66*w_coupler_mass + t71*w_coupler_pin + t8*w_tip],
        "soil_y_gradient": [t63, t75, t61],
        "moments": [t15*w_tip + t3*w_arm_pivot + t79*w_bucket_mass + w_arm_anchor*(t48 + x_boom_foot) + w_arm_driven*(t3 + t49) + w_arm_mass*(t3 + t50) + w_boom_anchor*x_boom_anchor + w_boom_driven*(t24 + x_boom_foot) + w_boom_foot*x_boom_foot + w_boom_mass*(t51 + x_boom_foot) + w_bucket_anchor*(t3 + t52) + w_bucket_driven*(t3 + t74) + w_bucket_pivot*(t13 + t3) + w_coupler_mass*(t3 + t70) + w_coupler_pin*(t3 + t76) + w_joint*(t3 + t77) + w_platform_mass*x_platform_mass + w_rocker_mass*(t3 + t78) + w_rocker_pivot*(t3 + t59), t79],
    }


def tilted(angles: Any, constants: Any) -> dict[str, list[Any]]:
    """What ``statics`` leaves out: the terms that count once gravity has a part along x or z."""
    q_boom, q_arm, q_bucket, q_rocker = angles
    x_boom_foot, y_boom_foot, w_boom_foot, x_arm_pivot, y_arm_pivot, w_arm_pivot, x_bucket_pivot, y_bucket_pivot, w_bucket_pivot, x_tip, y_tip, w_tip, x_platform_mass, y_platform_mass, w_platform_mass, x_boom_mass, y_boom_mass, w_boom_mass, x_arm_mass, y_arm_mass, w_arm_mass, x_bucket_mass, y_bucket_mass, w_bucket_mass, x_rocker_pivot, y_rocker_pivot, w_rocker_pivot, x_joint, y_joint, w_joint, x_coupler_pin, y_coupler_pin, w_coupler_pin, x_rocker_mass, y_rocker_mass, w_rocker_mass, x_coupler_mass, y_coupler_mass, w_coupler_mass, x_boom_anchor, y_boom_anchor, w_boom_anchor, x_boom_driven, y_boom_driven, w_boom_driven, x_arm_anchor, y_arm_anchor, w_arm_anchor, x_arm_driven, y_arm_driven, w_arm_driven, x_bucket_anchor, y_bucket_anchor, w_bucket_anchor, x_bucket_driven, y_bucket_driven, w_bucket_driven = constants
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
    t11 = t5*x_bucket_anchor + t6*y_bucket_anchor
    t12 = q_rocker + t4
    t13 = sin(t12)
    t14 = cos(t12)
    t15 = t13*x_bucket_driven + t14*y_bucket_driven
    t16 = t5*x_rocker_pivot
    t17 = t6*y_rocker_pivot
    t18 = t16 + t17
    t19 = t18 + t3
    t20 = q_bucket + t4
    t21 = sin(t20)
    t22 = cos(t20)
    t23 = t21*x_bucket_mass + t22*y_bucket_mass
    t24 = t5*x_bucket_pivot
    t25 = t6*y_bucket_pivot
    t26 = t24 + t25
    t27 = t26 + t3
    t28 = -t23 - t27
    t29 = t21*x_coupler_pin
    t30 = t22*y_coupler_pin
    t31 = t29/2 + t30/2
    t32 = t13*x_joint
    t33 = t14*y_joint
    t34 = t32/2 + t33/2
    t35 = t16/2 + t17/2 + t24/2 + t25/2 + t31 + t34
    t36 = t29 + t30
    t37 = t32 + t33
    t38 = t13*x_rocker_mass + t14*y_rocker_mass
    t39 = t21*x_tip + t22*y_tip
    t40 = t15 + t18
    t41 = t23 + t26
    t42 = -t41
    t43 = t26 + t36
    t44 = t18 + t37
    t45 = t18 + t38
    t46 = t26 + t39
    t47 = -t23
    t48 = cos(q_rocker)
    t49 = sin(q_rocker)
    t50 = t49*y_joint
    t51 = t49*x_joint
    t52 = t48*y_joint
    t53 = sin(q_bucket)
    t54 = cos(q_bucket)
    t55 = t53*x_coupler_pin + t54*y_coupler_pin
    t56 = t51 + t52 - t55 - y_bucket_pivot + y_rocker_pivot
    t57 = -t53*y_coupler_pin + t54*x_coupler_pin
    t58 = t48*x_joint - t50 - t57 - x_bucket_pivot + x_rocker_pivot
    t59 = t3 + y_boom_foot
    t60 = t41 + t59
    return {
        "moment_gradient": [-t10*w_boom_mass - t19*w_rocker_pivot - t2*w_arm_anchor - t27*w_bucket_pivot + t28*w_bucket_mass - t3*w_arm_pivot - t9*w_boom_driven + w_arm_driven*(-t3 - t7) + w_arm_mass*(-t3 - t8) + w_bucket_anchor*(-t11 - t3) + w_bucket_driven*(-t15 - t19) + w_coupler_mass*(-t3 - t35) + w_coupler_pin*(-t27 - t36) + w_joint*(-t19 - t37) + w_rocker_mass*(-t19 - t38) + w_tip*(-t27 - t39), -t11*w_bucket_anchor - t18*w_rocker_pivot - t26*w_bucket_pivot - t35*w_coupler_mass - t40*w_bucket_driven + t42*w_bucket_mass - t43*w_coupler_pin - t44*w_joint - t45*w_rocker_mass - t46*w_tip - t7*w_arm_driven - t8*w_arm_mass, -t31*w_coupler_mass - t36*w_coupler_pin - t39*w_tip + t47*w_bucket_mass + (-t55*t58 + t56*t57)*(-t15*w_bucket_driven - t34*w_coupler_mass - t37*w_joint - t38*w_rocker_mass)/(t56*(t48*x_joint - t50) + t58*(-t51 - t52))],
        "soil_x_gradient": [t28, t42, t47],
        "heights": [t59*w_arm_pivot + t60*w_bucket_mass + w_arm_anchor*(t2 + y_boom_foot) + w_arm_driven*(t59 + t7) + w_arm_mass*(t59 + t8) + w_boom_anchor*y_boom_anchor + w_boom_driven*(t9 + y_boom_foot) + w_boom_foot*y_boom_foot + w_boom_mass*(t10 + y_boom_foot) + w_bucket_anchor*(t11 + t59) + w_bucket_driven*(t40 + t59) + w_bucket_pivot*(t26 + t59) + w_coupler_mass*(t35 + t59) + w_coupler_pin*(t43 + t59) + w_joint*(t44 + t59) + w_platform_mass*y_platform_mass + w_rocker_mass*(t45 + t59) + w_rocker_pivot*(t18 + t59) + w_tip*(t46 + t59), t60],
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
