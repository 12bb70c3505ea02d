import { useQuery } from "@apollo/client/react";
import type { ReactElement } from "react";
import { HolidayRegionsDocument } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { SelectField } from "../ui/controls.js";
import { text } from "./text.js";

interface HolidayRegionFieldProps {
  value: string | null;
  error?: string;
  onChange(region: string | null): void;
}

export function HolidayRegionField({ value, error, onChange }: HolidayRegionFieldProps): ReactElement {
  const { t } = useLocale();
  const { data } = useQuery(HolidayRegionsDocument, { fetchPolicy: "cache-first" });
  const regions = data?.holidayRegions ?? (value ? [{ code: value, name: value }] : []);
  const choices = regions.map(({ code, name }) => ({ value: code, label: name }));
  return (
    <SelectField
      label={t(text.holidayRegion)}
      wide
      error={error}
      value={value ?? ""}
      choices={[
        { value: "", label: t(text.noRegion) },
        ...choices.sort((a, b) => a.label.localeCompare(b.label)),
      ]}
      onChange={(region) => onChange(region || null)}
    />
  );
}
