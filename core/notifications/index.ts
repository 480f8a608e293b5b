export { discordInputSchema, sendDiscord, sendSlack, slackInputSchema } from "./chat.ts";
export { hasMailProvider, sendEmail } from "./email.ts";
export { emailInputSchema } from "./email-message.ts";
export { sendSms, smsInputSchema } from "./sms.ts";
export { getEmailTemplate } from "./templates.ts";
