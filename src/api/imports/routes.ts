import { type Request, Router } from "express";
import { Role } from "../../planning/access/principal.js";
import { checkUploadSize, storeUpload } from "../../planning/imports/uploads.js";
import { InputError } from "../../timetable/input-error.js";
import type { Services } from "../context.js";
import { principalOf, requireRole } from "../server/guard.js";
import { Refusal } from "../server/refusal.js";

/** `POST /uploads?name=feed.zip` with the file as the body. The answer's `id` is an `uploadId`. */
export function uploadRoutes({ db }: Services): Router {
  return Router().post("/uploads", requireRole(Role.PLANNER), async (request, response) => {
    try {
      checkBody(request);
      const name = typeof request.query.name === "string" ? request.query.name : "upload";
      // Left open on a refusal, so that the client can still be told why.
      const content = request.iterator({ destroyOnReturn: false });
      const upload = await storeUpload(db, { name, content, createdBy: principalOf(response).name });
      response
        .status(201)
        .json({ id: upload.id, name: upload.name, size: upload.size, expiresAt: upload.expiresAt });
    } catch (error) {
      if (!(error instanceof InputError && error.faults[0].code === "LIMIT_EXCEEDED")) throw error;
      // Otherwise the rest of the body would have to be read before the connection could be used again.
      response.set("Connection", "close");
      throw new Refusal(413, "LIMIT_EXCEEDED", error.message);
    }
  });
}

function checkBody(request: Request): void {
  if (request.is("multipart")) {
    throw new Refusal(
      415,
      "BAD_REQUEST",
      "Send the file's bytes as the body, not as a form: curl --data-binary @FILE.",
    );
  }
  checkUploadSize(Number(request.headers["content-length"] ?? 0));
}
