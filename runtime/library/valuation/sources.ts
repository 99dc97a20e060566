export const STROMMEN = "Strommen (2006)";
export const FAIR_VALUE = "Fair Value Accounting for Property-Casualty Insurance Liabilities";
