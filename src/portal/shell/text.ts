import type { Role } from "../generated/graphql.js";
import type { Phrase, Phrases } from "../locale/phrase.js";

export const roleNames: Record<Role, Phrase> = {
  VIEWER: ["Viewer", "Leitor"],
  REVIEWER: ["Reviewer", "Revisor"],
  PLANNER: ["Planner", "Planejador"],
  ADMIN: ["Admin", "Administrador"],
};

export const text = {
  skip: ["Skip to content", "Ir para o conteúdo"],
  mainMenu: ["Main menu", "Menu principal"],
  language: ["Language", "Idioma"],
  signIn: ["Sign in", "Entrar"],
  signOut: ["Sign out", "Sair"],
  tagline: [
    "Legal driver duties, at the least cost.",
    "Jornadas de motoristas dentro da lei, ao menor custo.",
  ],
  key: ["Access key", "Chave de acesso"],
  keyHint: [
    "An API key, or a token from your identity provider. The server prints the first key when it first starts.",
    "Uma chave de API ou um token do seu provedor de identidade. O servidor mostra a primeira chave ao iniciar pela primeira vez.",
  ],
  refused: [
    "The server did not accept that key. It may be mistyped, revoked or expired.",
    "O servidor não aceitou essa chave. Ela pode estar errada, revogada ou vencida.",
  ],
} satisfies Phrases;
