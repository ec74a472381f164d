"""Probability distributions and Bayesian updating."""
