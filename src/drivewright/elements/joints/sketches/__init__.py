"""Figures of joints. Most are schemes in fixed proportions, drawn in millimetres of paper."""
