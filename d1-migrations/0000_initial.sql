CREATE TABLE `applied_files` (
	`workspace` text NOT NULL,
	`key` text NOT NULL,
	`file_hash` text NOT NULL,
	`site_hash` text NOT NULL,
	PRIMARY KEY(`workspace`, `key`)
);
--> statement-breakpoint
CREATE TABLE `boards` (
	`workspace` text NOT NULL,
	`message_id` text NOT NULL,
	`channel_id` text NOT NULL,
	`page_id` text NOT NULL,
	`collections` text NOT NULL,
	`unseen_writes` integer NOT NULL,
	`drawn_revision` integer NOT NULL,
	`drawn_at` integer NOT NULL,
	`created_at` text NOT NULL,
	PRIMARY KEY(`workspace`, `message_id`)
);
--> statement-breakpoint
CREATE TABLE `collections` (
	`key` integer PRIMARY KEY NOT NULL,
	`workspace` text NOT NULL,
	`id` text NOT NULL,
	`slug` text NOT NULL,
	`format` integer DEFAULT 1 NOT NULL,
	`definition` text NOT NULL,
	`changes` integer DEFAULT 0 NOT NULL,
	`largest_record` integer DEFAULT 0 NOT NULL,
	`created_at` text NOT NULL,
	`updated_at` text NOT NULL,
	`deleted_at` text
);
--> statement-breakpoint
CREATE UNIQUE INDEX `collections_by_id` ON `collections` (`workspace`,`id`);--> statement-breakpoint
CREATE TABLE `guards` (
	`failed` integer,
	CONSTRAINT "guard_holds" CHECK(0)
);
--> statement-breakpoint
CREATE TABLE `idempotency_keys` (
	`workspace` text NOT NULL,
	`key` text NOT NULL,
	`fingerprint` text NOT NULL,
	`outcome` text NOT NULL,
	`format` integer DEFAULT 1 NOT NULL,
	`created_at` text NOT NULL,
	PRIMARY KEY(`workspace`, `key`)
);
--> statement-breakpoint
CREATE INDEX `idempotency_keys_by_age` ON `idempotency_keys` (`created_at`);--> statement-breakpoint
CREATE TABLE `record_history` (
	`workspace` text NOT NULL,
	`version` integer NOT NULL,
	`operation` text NOT NULL,
	`updated_at` text NOT NULL,
	`updated_by` text,
	`id` text NOT NULL,
	`format` integer DEFAULT 1 NOT NULL,
	`data` text NOT NULL,
	PRIMARY KEY(`workspace`, `id`, `version`)
);
--> statement-breakpoint
CREATE TABLE `record_indexes` (
	`workspace` text NOT NULL,
	`owner` text NOT NULL,
	`name` text NOT NULL,
	`collection` integer NOT NULL,
	`fields` text NOT NULL,
	PRIMARY KEY(`workspace`, `owner`, `name`)
);
--> statement-breakpoint
CREATE TABLE `records` (
	`workspace` text NOT NULL,
	`collection` integer NOT NULL,
	`change` integer NOT NULL,
	`created_at` text NOT NULL,
	`created_by` text,
	`deleted_at` text,
	`expires_at` text,
	`version` integer NOT NULL,
	`operation` text NOT NULL,
	`updated_at` text NOT NULL,
	`updated_by` text,
	`id` text NOT NULL,
	`format` integer DEFAULT 1 NOT NULL,
	`data` text NOT NULL,
	`metadata` text NOT NULL,
	`secrets` text,
	`folded` text
);
--> statement-breakpoint
CREATE UNIQUE INDEX `records_by_id` ON `records` (`workspace`,`id`);--> statement-breakpoint
CREATE INDEX `records_by_age` ON `records` (`collection`,`deleted_at`,`created_at`,`id`);--> statement-breakpoint
CREATE INDEX `records_by_expiry` ON `records` (`collection`,`expires_at`) WHERE expires_at IS NOT NULL AND deleted_at IS NULL;--> statement-breakpoint
CREATE TABLE `saved_queries` (
	`workspace` text NOT NULL,
	`id` text NOT NULL,
	`format` integer DEFAULT 1 NOT NULL,
	`definition` text NOT NULL,
	`created_at` text NOT NULL,
	`updated_at` text NOT NULL,
	PRIMARY KEY(`workspace`, `id`)
);
--> statement-breakpoint
CREATE TABLE `staged_records` (
	`import_id` text NOT NULL,
	`line` integer NOT NULL,
	`id` text NOT NULL,
	`format` integer DEFAULT 1 NOT NULL,
	`data` text NOT NULL,
	`secrets` text,
	`folded` text
);
--> statement-breakpoint
CREATE INDEX `staged_records_by_import` ON `staged_records` (`import_id`);--> statement-breakpoint
CREATE TABLE `discord_registrations` (
	`path` text PRIMARY KEY NOT NULL,
	`digest` text NOT NULL
);
--> statement-breakpoint
CREATE TABLE `files` (
	`workspace` text NOT NULL,
	`id` text NOT NULL,
	`object_key` text NOT NULL,
	`name` text NOT NULL,
	`folder` text NOT NULL,
	`content_type` text NOT NULL,
	`size` integer NOT NULL,
	`is_public` integer NOT NULL,
	`created_by` text,
	`created_at` text NOT NULL,
	PRIMARY KEY(`workspace`, `id`)
);
--> statement-breakpoint
CREATE INDEX `files_by_folder` ON `files` (`workspace`,`folder`,`id`);--> statement-breakpoint
CREATE TABLE `function_runs` (
	`workspace` text NOT NULL,
	`id` text NOT NULL,
	`function_id` text NOT NULL,
	`function_version` integer,
	`trigger_id` text,
	`trigger_type` text,
	`source` text NOT NULL,
	`status` text NOT NULL,
	`input` text NOT NULL,
	`output` text,
	`error` text,
	`error_code` text,
	`depth` integer NOT NULL,
	`attempt` integer DEFAULT 1 NOT NULL,
	`origin` text NOT NULL,
	`rerun_of` text,
	`rerun_reason` text,
	`delivery_key` text,
	`due_at` integer,
	`created_at` integer NOT NULL,
	`started_at` integer,
	`ended_at` integer,
	PRIMARY KEY(`workspace`, `id`)
);
--> statement-breakpoint
CREATE INDEX `runs_by_function` ON `function_runs` (`workspace`,`function_id`,`id`);--> statement-breakpoint
CREATE INDEX `runs_open` ON `function_runs` (`workspace`,`status`,`due_at`) WHERE due_at IS NOT NULL;--> statement-breakpoint
CREATE INDEX `runs_by_original` ON `function_runs` (`workspace`,`rerun_of`) WHERE rerun_of IS NOT NULL;--> statement-breakpoint
CREATE UNIQUE INDEX `runs_by_delivery` ON `function_runs` (`trigger_id`,`delivery_key`) WHERE delivery_key IS NOT NULL;--> statement-breakpoint
CREATE TABLE `function_triggers` (
	`id` text PRIMARY KEY NOT NULL,
	`workspace` text NOT NULL,
	`name` text NOT NULL,
	`description` text,
	`function_id` text NOT NULL,
	`execution_type` text NOT NULL,
	`metadata` text NOT NULL,
	`enabled` integer NOT NULL,
	`topic` text,
	`address` text,
	`next_run_at` integer,
	`last_run_at` integer,
	`created_at` text NOT NULL,
	`updated_at` text NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `triggers_by_name` ON `function_triggers` (`workspace`,`name`);--> statement-breakpoint
CREATE UNIQUE INDEX `triggers_by_address` ON `function_triggers` (`workspace`,`address`);--> statement-breakpoint
CREATE INDEX `triggers_by_topic` ON `function_triggers` (`workspace`,`topic`);--> statement-breakpoint
CREATE INDEX `triggers_by_time` ON `function_triggers` (`workspace`,`next_run_at`);--> statement-breakpoint
CREATE TABLE `function_versions` (
	`workspace` text NOT NULL,
	`function_id` text NOT NULL,
	`version` integer NOT NULL,
	`code` text NOT NULL,
	`replaced_at` integer NOT NULL,
	PRIMARY KEY(`workspace`, `function_id`, `version`)
);
--> statement-breakpoint
CREATE TABLE `functions` (
	`id` text PRIMARY KEY NOT NULL,
	`workspace` text NOT NULL,
	`name` text NOT NULL,
	`description` text,
	`code` text NOT NULL,
	`environment` text,
	`timeout_ms` integer NOT NULL,
	`version` integer NOT NULL,
	`revision` integer NOT NULL,
	`created_at` text NOT NULL,
	`updated_at` text NOT NULL,
	`created_by` text,
	`updated_by` text
);
--> statement-breakpoint
CREATE UNIQUE INDEX `functions_by_name` ON `functions` (`workspace`,`name`);--> statement-breakpoint
CREATE TABLE `email_templates` (
	`workspace` text NOT NULL,
	`name` text NOT NULL,
	`subject` text NOT NULL,
	`text` text,
	`html` text,
	`created_at` text NOT NULL,
	`updated_at` text NOT NULL,
	PRIMARY KEY(`workspace`, `name`)
);
--> statement-breakpoint
CREATE TABLE `outbox_messages` (
	`id` text PRIMARY KEY NOT NULL,
	`workspace` text NOT NULL,
	`kind` text NOT NULL,
	`content` text NOT NULL,
	`created_at` text NOT NULL
);
--> statement-breakpoint
CREATE INDEX `outbox_messages_by_workspace` ON `outbox_messages` (`workspace`,`id`);--> statement-breakpoint
CREATE TABLE `page_submissions` (
	`key` text PRIMARY KEY NOT NULL,
	`format` integer DEFAULT 1 NOT NULL,
	`outcome` text,
	`expires_at` integer NOT NULL
);
--> statement-breakpoint
CREATE INDEX `page_submissions_by_expiry` ON `page_submissions` (`expires_at`);--> statement-breakpoint
CREATE TABLE `page_versions` (
	`id` text PRIMARY KEY NOT NULL,
	`page_id` text NOT NULL,
	`number` integer NOT NULL,
	`state` text NOT NULL,
	`format` integer DEFAULT 1 NOT NULL,
	`definition` text NOT NULL,
	`created_at` text NOT NULL,
	`created_by` text,
	`published_at` text
);
--> statement-breakpoint
CREATE UNIQUE INDEX `page_versions_by_number` ON `page_versions` (`page_id`,`number`);--> statement-breakpoint
CREATE UNIQUE INDEX `page_versions_live` ON `page_versions` (`page_id`) WHERE state = 'published';--> statement-breakpoint
CREATE TABLE `pages` (
	`id` text PRIMARY KEY NOT NULL,
	`workspace` text NOT NULL,
	`slug` text NOT NULL,
	`format` integer DEFAULT 1 NOT NULL,
	`settings` text NOT NULL,
	`created_at` text NOT NULL,
	`updated_at` text NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `pages_by_slug` ON `pages` (`workspace`,`slug`);--> statement-breakpoint
CREATE TABLE `site_settings` (
	`workspace` text NOT NULL,
	`name` text NOT NULL,
	`format` integer DEFAULT 1 NOT NULL,
	`value` text NOT NULL,
	PRIMARY KEY(`workspace`, `name`)
);
--> statement-breakpoint
CREATE TABLE `credentials` (
	`hash` text PRIMARY KEY NOT NULL,
	`id` text NOT NULL,
	`kind` text NOT NULL,
	`workspace` text NOT NULL,
	`user_id` text,
	`name` text,
	`discord` text,
	`created_at` text NOT NULL,
	`expires_at` text
);
--> statement-breakpoint
CREATE INDEX `credentials_by_user` ON `credentials` (`workspace`,`user_id`);--> statement-breakpoint
CREATE INDEX `credentials_by_expiry` ON `credentials` (`expires_at`);--> statement-breakpoint
CREATE TABLE `one_time_links` (
	`hash` text PRIMARY KEY NOT NULL,
	`workspace` text NOT NULL,
	`purpose` text NOT NULL,
	`expires_at` text NOT NULL
);
--> statement-breakpoint
CREATE INDEX `one_time_links_by_expiry` ON `one_time_links` (`expires_at`);--> statement-breakpoint
CREATE TABLE `rate_counters` (
	`key` text PRIMARY KEY NOT NULL,
	`count` integer NOT NULL,
	`resets_at` integer NOT NULL
);
--> statement-breakpoint
CREATE INDEX `rate_counters_by_reset` ON `rate_counters` (`resets_at`);--> statement-breakpoint
CREATE TABLE `sign_up_policies` (
	`workspace` text PRIMARY KEY NOT NULL,
	`open` integer NOT NULL,
	`domains` text NOT NULL,
	`roles` text NOT NULL
);
--> statement-breakpoint
CREATE TABLE `users` (
	`workspace` text NOT NULL,
	`id` text NOT NULL,
	`email` text NOT NULL,
	`name` text,
	`roles` text NOT NULL,
	`discord_id` text,
	`oidc_subject` text,
	`created_at` text NOT NULL,
	`updated_at` text NOT NULL,
	PRIMARY KEY(`workspace`, `id`)
);
--> statement-breakpoint
CREATE UNIQUE INDEX `users_by_email` ON `users` (`workspace`,`email`);--> statement-breakpoint
CREATE UNIQUE INDEX `users_by_discord_id` ON `users` (`workspace`,`discord_id`);--> statement-breakpoint
CREATE UNIQUE INDEX `users_by_oidc_subject` ON `users` (`workspace`,`oidc_subject`);--> statement-breakpoint
CREATE TABLE `restores` (
	`workspace` text PRIMARY KEY NOT NULL,
	`archive_id` text NOT NULL,
	`plan` text NOT NULL,
	`is_finished` integer DEFAULT false NOT NULL
);
--> statement-breakpoint
CREATE TABLE `identity_confirmations` (
	`workspace` text NOT NULL,
	`user_id` text NOT NULL,
	`confirmed_at_ms` integer NOT NULL,
	PRIMARY KEY(`workspace`, `user_id`)
);
--> statement-breakpoint
CREATE TABLE `notice_keys` (
	`workspace` text NOT NULL,
	`key` text NOT NULL,
	PRIMARY KEY(`workspace`, `key`)
);
--> statement-breakpoint
CREATE TABLE `queued_actions` (
	`workspace` text NOT NULL,
	`id` text NOT NULL,
	`route` text NOT NULL,
	`assignee` text,
	`params` text NOT NULL,
	`created_at` text NOT NULL,
	PRIMARY KEY(`workspace`, `id`)
);
--> statement-breakpoint
CREATE TABLE `tool_runs` (
	`workspace` text NOT NULL,
	`id` text NOT NULL,
	`tree` text NOT NULL,
	`route` text NOT NULL,
	`name` text NOT NULL,
	`user_id` text NOT NULL,
	`user_email` text,
	`user_name` text,
	`status` text NOT NULL,
	`started_at` text NOT NULL,
	`ended_at` text,
	`report` text NOT NULL,
	PRIMARY KEY(`workspace`, `id`)
);
--> statement-breakpoint
CREATE INDEX `tool_runs_by_time` ON `tool_runs` (`workspace`,`started_at`,`id`);--> statement-breakpoint
CREATE INDEX `tool_runs_by_user` ON `tool_runs` (`workspace`,`user_id`,`started_at`,`id`);--> statement-breakpoint
CREATE TABLE `workspaces` (
	`slug` text PRIMARY KEY NOT NULL,
	`name` text NOT NULL,
	`created_at` text NOT NULL,
	`revision` integer DEFAULT 0 NOT NULL
);
