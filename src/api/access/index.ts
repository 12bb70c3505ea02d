import { ApiKeyResolver } from "./api-keys.js";
import { AuditRecordResolver } from "./audit-records.js";
import { ViewerResolver } from "./viewer.js";

export const accessResolvers = [ViewerResolver, ApiKeyResolver, AuditRecordResolver] as const;
