"""The British store and its count, as its manager types them into the first page."""

FORM = {
    "Store": {
        "Name of the store": "British supermarket",
        "Aisles": 22,
        "Aisle length (m)": 30,
        "Opens at (hour)": 7,
        "Closes at (hour)": 22,
        "Orders a week": "1,400",
        "Items an order": 24,
        "Items picked an hour": 85,
        "Wage an hour": "£13.20",
        "On-costs (% of wage)": 20,
    },
    "Quote": {
        "A cobot a month": 900,
        "Set-up (deployment)": "40,000",
        "IT link (integration)": 0,
        "Years": 3,
        "Currency sign": "£",
    },
    "Shoppers": {"Shoppers an hour": 350, "Shoppers counted": 240, "Of them, helped": 58},
    "More": {"Ready within (hours)": 3, "Booked ahead (%)": 70},
}
