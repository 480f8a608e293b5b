import type { JsonObject } from "../../../core/json.ts";
import { getSignUpPolicy, setSignUpPolicy, signUpPolicySchema } from "../../../core/people/sign-up.ts";
import { validate } from "../../../core/validate.ts";
import type { View } from "../../../core/view/view.ts";
import { form } from "../kit/form.ts";
import { column } from "../kit/layout.ts";
import { screens } from "../kit/screens.ts";
import type { Done, Ui } from "../kit/ui.ts";
import { hinted } from "../settings/index.ts";

const description = "Who may make themselves an account.";

async function draw(ui: Ui): Promise<View> {
  const basis = await getSignUpPolicy(ui.scope);
  const settings = hinted(signUpPolicySchema, basis, {
    open: { label: "Let people sign up", tick: true, required: false },
    domains: {
      label: "Email domains",
      placeholder: "example.com",
      help: "With commas between them. Without any, every address will do.",
    },
    roles: { help: "What a new user starts with, with commas between them." },
  });
  async function run(value: JsonObject): Promise<Done> {
    await setSignUpPolicy(ui.scope, validate(signUpPolicySchema, value));
    return { message: "Saved." };
  }
  const policy = form(ui, { id: "sign-up", settings, basis, submit: [{ label: "Save", run }] });
  return { title: "Sign-up", description, sections: column(policy) };
}

export const signUp = screens({ name: "Sign-up", description }, { "": draw });
