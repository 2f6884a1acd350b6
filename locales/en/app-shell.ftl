page-tab-month = This month
page-tab-tariffs = Tariffs
page-tab-notices = Notices
page-tab-archive = Published
page-tab-bill = A customer's bill
page-tab-settings = Settings
page-shell-detail = Details
page-shell-copied = Copied
page-shell-not-copied = Could not copy
page-shell-cells-do-not-fit = The copied cells do not fit this table, so nothing was pasted. Copy the values without their headings, and paste them into the top left field of their place.
go-to-month = Enter it
go-to-confirm = Compare with the 約款
go-to-review = See what differs
go-to-tariff = Open the tariff
go-to-notice = Open the notice
go-to-subsidies = Open the subsidies and the levy
go-to-plans = Open the plans
go-to-settings = Open the settings
go-to-archive = Open what is published
page-settings-company = Company
page-settings-look = Look of the notices
page-settings-site = Publishing
page-settings-current-logo = The present logo
page-settings-remove-logo = Remove the logo
page-settings-order = The site lists these notices first: {$names}
settings-site-not-renewed = The settings are saved, but the pages of the site still have the old ones: {$cause}. Put that right, and save the settings again.

## Asking before a save.
page-question = Nothing is saved yet. Please check what will happen.
page-question-yes = Yes, go ahead

## Deleting what was made by mistake.
