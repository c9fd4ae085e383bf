"""Wages and prices. The defaults are the paper's (section 6.10), but for the shoppers' credit."""

from typing import Any, Literal

from pydantic import ValidationInfo, field_validator

from storefill.scenario import limits
from storefill.scenario.base import Part, Text, setting


def _amount(default: float, title: str, description: str, **options: Any) -> Any:
    return setting(default, title, description, ge=0, le=1e9, **options)


class Economics(Part):
    basis: Literal["fleet", "recommended", "week"] = setting(
        "fleet",
        "What to price",
        "At constant load every wave is like those on the Orders page, all day, all year.",
    )
    currency: Text = setting(
        "$", "Currency symbol", "Only the symbol changes: nothing is converted.", max_length=4
    )
    hourly_wage: float = _amount(17.5, "Wage an hour", "A picker's gross pay, from payroll.")
    benefits_share: float | None = setting(
        None,
        "On-costs (% of wage)",
        "Employer taxes and benefits on top of the wage, from payroll.",
        share=True,
        ge=0,
        le=3,
    )
    hourly_benefits: float = _amount(
        2.8, "Benefits an hour", "Employer taxes and benefits, from payroll.", validate_default=True
    )
    wage_growth: float = setting(
        0.0,
        "Wage growth (% a year)",
        "Of wage and benefits, from the second year on.",
        share=True,
        ge=0,
        le=1,
    )
    hours_per_day: float = setting(17.0, "Picking hours a day", "The hours in which waves run.", gt=0, le=24)
    days_per_year: float = setting(363.0, "Days open a year", "From your trading calendar.", gt=0, le=366)
    volume_growth: float = setting(
        0.0,
        "Growth in orders (% a year)",
        "From the second year on. Compare this year's online orders with last year's.",
        share=True,
        ge=-0.5,
        le=1,
    )
    peak_weeks: float = setting(
        0.0, "Peak weeks a year", "Weeks with more orders than usual, as before Christmas.", ge=0, le=52
    )
    peak_volume: float = setting(
        1.0, "Orders in a peak week (times the usual)", "1.35 means 35% more.", ge=1, le=5
    )
    baseline_pickers: int = setting(
        2,
        "Pickers without cobots",
        "The pickers on duty at once if you had no cobots.",
        ge=0,
        le=limits.RESOURCES,
    )
    published_baseline: bool = setting(
        False,
        "Compare with the study's policies",
        "The study cuts pickers' routes off at the deadline, which understates what they can do.",
    )
    quoted_cobots: int | None = setting(
        None,
        "Cobots in the quote",
        "The advice then answers that quote, and names any better number as a counter-offer.",
        ge=1,
        le=limits.CREW,
    )
    cobot_price: float = _amount(35_000.0, "Price of a cobot", "From the vendor's quote.")
    maintenance_share: float = setting(
        0.2, "Maintenance (% of price a year)", "The vendor's service contract. Purchase only.",
        share=True, ge=0, le=1,
    )  # fmt: skip
    cobot_life_years: int | None = setting(
        None,
        "A cobot's life (years)",
        "Then a bought one is replaced. Empty means all the years counted.",
        ge=1,
        le=40,
    )
    resale_share: float = setting(
        0.0, "Resale value (% of price)", "At the end of its life. Ask the vendor for a buy-back price.",
        share=True, ge=0, le=1,
    )  # fmt: skip
    subscription_per_month: float = _amount(
        950.0, "Subscription a month", "For one cobot, maintenance included, from the vendor's quote."
    )
    deployment_cost: float = _amount(
        75_000.0, "Deployment, once", "Mapping the store and setting up: ask the vendor."
    )
    integration_cost: float = _amount(
        50_000.0, "Integration, once", "Linking to your order system: ask your IT team."
    )
    trained_staff: int = setting(12, "Staff to train", "Everyone who works with the cobots.", ge=0, le=10_000)
    training_hours: float = setting(
        2.0, "Training hours a year", "For each person: ask the vendor.", ge=0, le=2000
    )
    credit_per_item: float = _amount(
        0.06,
        "Shopper credit an item",
        "The store credit that you would give a shopper for each item. A count holds only for the credit offered.",
    )
    late_order_cost: float = _amount(
        0.0,
        "Cost of a late order",
        "The voucher that you give, or the goodwill that you lose. Ask customer service.",
    )
    lost_margin_per_year: float = _amount(
        0.0,
        "Margin lost a year on put-off shoppers",
        "From shoppers whom the cobots put off. Nobody has measured it: the study's authors later assumed about "
        "5,400 to 21,800.",
    )
    tax_rate: float = setting(
        0.0,
        "Tax rate (%)",
        "On profit, from finance. Savings are taxed, and costs are deducted.",
        share=True,
        ge=0,
        lt=1,
    )
    depreciation_years: int | None = setting(
        None,
        "Written off over (years)",
        "For purchases and set-up, in a straight line. Ask finance. Empty means all the years counted.",
        ge=1,
        le=40,
    )
    offered: Literal["both", "subscription", "purchase"] = setting(
        "both", "On offer", "The ways to pay that the vendor's quote allows."
    )
    discount_rate: float = setting(
        0.1, "Discount rate (% a year)", "The return that finance asks of a project.", share=True, ge=0, le=1
    )
    years: int = setting(5, "Years to count", "The horizon that finance uses for equipment.", ge=1, le=40)

    @field_validator("hourly_benefits")
    @classmethod
    def _follows_the_share(cls, amount: float, info: ValidationInfo) -> float:
        share, wage = info.data.get("benefits_share"), info.data.get("hourly_wage")
        return amount if share is None or wage is None else round(share * wage, 6)

    @property
    def hourly_pay(self) -> Any:
        """The wage with its on-costs. It is an array where the wage is one."""
        if self.benefits_share is None:
            return self.hourly_wage + self.hourly_benefits
        return self.hourly_wage * (1 + self.benefits_share)

    @property
    def on_costs(self) -> float:
        """Employer taxes and benefits as a share of the wage, whether they were given so or as an amount."""
        if self.benefits_share is not None:
            return self.benefits_share
        return self.hourly_benefits / self.hourly_wage if self.hourly_wage else 0.0
