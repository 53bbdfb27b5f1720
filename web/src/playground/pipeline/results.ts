import type { Report } from "../../generated/types";

/** The result of a request, which has this field. Where the checker sent a report in its place, this throws why. */
export function withField<Result extends object>(field: keyof Result, result: Result | Report): Result {
  if (field in result) return result as Result;
  const { error, reason } = result as Report;
  throw new Error(error?.message ?? reason);
}
